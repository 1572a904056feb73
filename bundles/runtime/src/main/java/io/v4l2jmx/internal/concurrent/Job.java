package io.v4l2jmx.internal.concurrent;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A task that runs on request, never concurrently with itself. Requests that arrive before a run starts are coalesced
 * into that run.
 */
public final class Job {
    private final Scheduler scheduler;
    private final Runnable task;

    /** Created once, because under C1 that is a call into the JVM. */
    private final Runnable runner = this::run;

    /** A run takes this without the monitor. The thread that has just woken it still holds that, and would make it sleep again. */
    private final AtomicReference<@Nullable CountDownLatch> requested = new AtomicReference<>();

    private @Nullable Future<?> delayedRequest;
    private boolean active;
    private boolean stopped;

    /** Creates a job, which does not run until it is requested. */
    public Job(Scheduler scheduler, Runnable task) {
        this.scheduler = scheduler;
        this.task = task;
    }

    /**
     * Requests a run. The returned latch is released when a run that started after this call has ended, or when the job
     * is stopped.
     */
    public synchronized CountDownLatch request() {
        if (stopped) {
            return new CountDownLatch(0);
        }
        CountDownLatch run = requested.updateAndGet(pending -> pending == null ? new CountDownLatch(1) : pending);
        if (!active) {
            active = true;
            scheduler.execute(runner);
        }
        return Objects.requireNonNull(run);
    }

    /** Requests a run after a delay, replacing any earlier delayed request. */
    public synchronized void requestAfter(Duration delay) {
        cancelDelayed();
        if (!stopped) {
            delayedRequest = scheduler.schedule(this::request, delay);
        }
    }

    /** Cancels the delayed request, if there is one. */
    public synchronized void cancelDelayed() {
        if (delayedRequest != null) {
            delayedRequest.cancel(false);
            delayedRequest = null;
        }
    }

    /** Prevents further runs. A run in progress continues. */
    public synchronized void stop() {
        stopped = true;
        cancelDelayed();
        CountDownLatch run = requested.getAndSet(null);
        if (run != null) {
            run.countDown();
        }
    }

    /**
     * Waits for requested runs, for at most {@code limit} in total. If interrupted, returns with the thread's interrupt
     * status set.
     */
    public static void await(List<CountDownLatch> runs, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            for (CountDownLatch run : runs) {
                if (!run.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        CountDownLatch done = requested.getAndSet(null);
        try {
            if (done != null) {
                task.run();
            }
        } finally {
            if (done != null) {
                done.countDown();
            }
            finish();
        }
    }

    private synchronized void finish() {
        active = requested.get() != null;
        if (active) {
            scheduler.execute(runner);
        }
    }
}
