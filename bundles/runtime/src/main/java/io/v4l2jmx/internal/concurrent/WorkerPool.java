package io.v4l2jmx.internal.concurrent;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A pool of two threads that grows only while its threads are stuck, so that a hung camera or listener holds up no
 * other, and two hundred healthy ones need no more threads than one. An idle pool has no threads at all.
 */
public final class WorkerPool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerPool.class);
    private static final int USUAL_THREADS = 2;
    private static final int MAX_THREADS = 256;
    private static final long IDLE_SECONDS = 5;
    private static final long CLOSE_MILLIS = 1000;

    private final ThreadPoolExecutor pool;
    private final ScheduledThreadPoolExecutor timer;
    private final Duration patience;
    private final Crew crew;
    private final Progress progress;
    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicLong finished = new AtomicLong();
    private final AtomicBoolean supervising = new AtomicBoolean();

    /** Makes a pool that adds a thread whenever tasks wait and it has made no {@link Progress} for as long as {@code patience}. */
    @SuppressWarnings("ErroneousThreadPoolConstructorChecker") // It grows by its core size.
    public WorkerPool(String name, Duration patience) {
        this.patience = patience;
        crew = new Crew(name);
        progress = new Progress(patience);
        pool = new ThreadPoolExecutor(
                USUAL_THREADS,
                MAX_THREADS,
                IDLE_SECONDS,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                crew,
                new ThreadPoolExecutor.DiscardPolicy());
        pool.allowCoreThreadTimeOut(true);
        timer = new ScheduledThreadPoolExecutor(
                1, task -> daemon(name + "-timer", task), new ThreadPoolExecutor.DiscardPolicy());
        timer.setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
        timer.allowCoreThreadTimeOut(true);
        timer.setRemoveOnCancelPolicy(true);
    }

    /** Returns a thread, not yet started, that is recognisably ours and pins no caller's class loader. */
    public static Thread daemon(String name, Runnable task) {
        Thread thread = new Thread(null, task, "v4l2-" + name, 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(null);
        return thread;
    }

    /** Runs a task soon, or never if the pool is closed. */
    void execute(Runnable task) {
        boolean mustWait = unfinished.incrementAndGet() > pool.getCorePoolSize();
        pool.execute(() -> run(task));
        if (mustWait) {
            supervise();
        }
    }

    /** Runs a task that never blocks, after a delay. */
    Future<?> schedule(Runnable task, Duration delay) {
        return timer.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    private void run(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | LinkageError | AssertionError e) {
            LOG.error("A background task failed", e);
        } finally {
            finished.incrementAndGet();
            unfinished.decrementAndGet();
            if (pool.getCorePoolSize() > USUAL_THREADS) {
                shrink();
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A check is never cancelled, and cannot fail.
    private void supervise() {
        if (supervising.compareAndSet(false, true)) {
            progress.mark(finished.get(), crew.cpuNanos());
            schedule(this::check, patience);
        }
    }

    private synchronized void check() {
        boolean stuck = progress.isStuck(finished.get(), crew.cpuNanos());
        supervising.set(false);
        int threads = pool.getCorePoolSize();
        if (unfinished.get() > threads) {
            if (stuck && threads < MAX_THREADS) {
                pool.setCorePoolSize(threads + 1);
            }
            supervise();
        }
    }

    private synchronized void shrink() {
        int needed = Math.max(USUAL_THREADS, unfinished.get() + 1);
        if (needed < pool.getCorePoolSize()) {
            pool.setCorePoolSize(needed);
            supervise();
        }
    }

    /** Gives waiting tasks a second. A thread that is stuck in a driver then ends when the driver lets it go. */
    @Override
    public void close() {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(CLOSE_MILLIS);
        while (unfinished.get() > 0 && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
        }
        timer.shutdownNow();
        pool.shutdown();
        if (unfinished.get() > 0) {
            // What still waits may be the closing of a descriptor, so it gets threads of its own.
            pool.setCorePoolSize(MAX_THREADS);
        }
    }
}
