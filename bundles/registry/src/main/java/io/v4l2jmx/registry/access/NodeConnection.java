package io.v4l2jmx.registry.access;

import io.v4l2jmx.internal.concurrent.Job;
import io.v4l2jmx.internal.concurrent.Scheduler;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.spi.Description;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;
import io.v4l2jmx.spi.Node;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A node's single handle, and the lock that lets one thread at a time use it. The node is opened on demand and closed
 * when idle, because before Linux 6.16 an open node keeps a USB camera from suspending. It is only ever closed under the lock, so no call
 * can use freed memory or a reused file descriptor.
 */
public final class NodeConnection {
    /**
     * Longer than uvcvideo's request timeout of 5 s, so that a caller waiting for the lock sees how the request ahead
     * of it ended.
     */
    private static final long LOCK_SECONDS = 7;

    /** Extra waits for the lock during an enumeration, which gives up only after five timeouts in a row. */
    private static final int MAX_WAITS_FOR_ENUMERATION = 4;

    private final Node node;
    private final Supplier<Duration> idleTime;
    private final Runnable onOpen;
    private final Job closer;
    private final ReentrantLock lock = new ReentrantLock(true);
    private @Nullable Handle handle;
    private boolean usedSinceCheck;
    private boolean keptOpen;
    private volatile boolean pinned;
    private volatile @Nullable String openFailure;
    private volatile boolean describing;
    private volatile boolean closed;

    /** Creates a connection that is not open yet. {@code onOpen} must not block. */
    public NodeConnection(Node node, Scheduler scheduler, Supplier<Duration> idleTime, Runnable onOpen) {
        this.onOpen = onOpen;
        this.node = node;
        this.idleTime = idleTime;
        this.closer = new Job(scheduler, this::closeIfIdle);
    }

    /** Runs a request on the open node. */
    <T> T call(Request<T> request) throws DriverException {
        lock();
        try {
            return callLocked(request);
        } finally {
            unlock();
        }
    }

    /** Like {@link #call}, for a caller that already holds the lock. */
    <T> T callLocked(Request<T> request) throws DriverException {
        try {
            return request.run(open());
        } catch (DriverException e) {
            if (Errno.ENODEV.is(e)) {
                // Close at once: while any handle stays open, a replugged camera gets another node number.
                closeHandle();
            }
            throw closed ? Errno.ENODEV.failure() : e;
        }
    }

    /** Enumerates the controls, which takes long if one of them does not answer. */
    public Description describe() throws DriverException {
        return call(handle -> {
            describing = true;
            try {
                return handle.describe();
            } finally {
                describing = false;
            }
        });
    }

    /**
     * Acquires the lock, so that several calls can run with no other thread's call between them. The lock is reentrant.
     */
    void lock() throws DriverException {
        if (!lock.hasQueuedThreads() && lock.tryLock()) {
            return;
        }
        try {
            for (int wait = 0; !lock.tryLock(LOCK_SECONDS, TimeUnit.SECONDS); wait++) {
                if (!describing || wait >= MAX_WAITS_FOR_ENUMERATION) {
                    throw new DriverException(Errno.ETIMEDOUT.code(), "an earlier request has still not returned");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Errno.EINTR.failure();
        }
    }

    boolean isLockedByCaller() {
        return lock.isHeldByCurrentThread();
    }

    void unlock() {
        lock.unlock();
        if (closed) {
            closeUnlessInUse();
        }
    }

    /**
     * Sets whether the node stays open when idle. Turning that off closes the handle, which cancels its event
     * subscriptions. The caller must hold the lock.
     */
    public void keepOpen(boolean wanted) {
        if (keptOpen && !wanted && !pinned) {
            closeHandle();
        }
        keptOpen = wanted;
    }

    /** Keeps the node open, from when it is next open, until it is unplugged or the product stops. */
    public void pin() {
        pinned = true;
    }

    /** Returns why the last attempt to open the node failed, if it did. */
    public Optional<String> openFailure() {
        return Optional.ofNullable(openFailure);
    }

    /** Closes the handle now, unless a call is under way. */
    public void closeUnlessInUse() {
        if (lock.tryLock()) {
            try {
                closeHandle();
            } finally {
                lock.unlock();
            }
        }
    }

    /**
     * Closes the connection permanently, without blocking. The handle is closed in the background, or when the call in
     * progress returns.
     */
    public void close() {
        closed = true;
        closer.cancelDelayed();
        closer.request();
    }

    /** Restarts the idle timer with the new idle time. */
    public void idleTimeChanged() {
        closer.request();
    }

    /**
     * Returns the interval between idle checks. Checking a flag twice per idle time saves each call from reading the
     * clock.
     */
    private Duration idleCheck() {
        return Collections.max(List.of(idleTime.get().dividedBy(2), Duration.ofMillis(1)));
    }

    private Handle open() throws DriverException {
        if (closed) {
            throw Errno.ENODEV.failure();
        }
        if (handle == null) {
            try {
                handle = node.open();
                openFailure = null;
            } catch (DriverException e) {
                openFailure = Errno.ENODEV.is(e) ? null : e.getMessage();
                throw e;
            }
            onOpen.run();
            closer.requestAfter(idleCheck());
        }
        usedSinceCheck = true;
        return handle;
    }

    private void closeIfIdle() {
        if (!lock.tryLock()) {
            if (!closed) {
                closer.requestAfter(idleCheck());
            }
            return;
        }
        try {
            if (closed || !(keptOpen || pinned || usedSinceCheck)) {
                closeHandle();
            } else if (handle != null && !keptOpen && !pinned) {
                usedSinceCheck = false;
                closer.requestAfter(idleCheck());
            }
        } finally {
            unlock();
        }
    }

    private void closeHandle() {
        Handle old = handle;
        handle = null;
        if (old != null) {
            closer.cancelDelayed();
            old.close();
        }
    }
}
