package io.v4l2jmx.internal.concurrent;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A task that runs on request, never twice at once. Requests that arrive before a run starts share that run. */
public final class Job {
    private final Scheduler scheduler;
    private final Runnable task;
    private @Nullable CountDownLatch requested;
    private @Nullable Future<?> alarm;
    private boolean active;
    private boolean stopped;

    /** Makes a job that waits for its first request. */
    public Job(Scheduler scheduler, Runnable task) {
        this.scheduler = scheduler;
        this.task = task;
    }

    /** Asks for a run. The latch opens when a run that started after this call has ended, or the job is stopped. */
    public synchronized CountDownLatch request() {
        if (stopped) {
            return new CountDownLatch(0);
        }
        if (requested == null) {
            requested = new CountDownLatch(1);
        }
        if (!active) {
            active = true;
            scheduler.execute(this::run);
        }
        return requested;
    }

    /** Asks for a run after a delay, in place of any earlier delayed request. */
    public synchronized void requestAfter(Duration delay) {
        cancelDelayed();
        if (!stopped) {
            alarm = scheduler.schedule(this::request, delay);
        }
    }

    /** Withdraws a delayed request. */
    public synchronized void cancelDelayed() {
        if (alarm != null) {
            alarm.cancel(false);
            alarm = null;
        }
    }

    /** Starts no further run. One that is under way goes on. */
    public synchronized void stop() {
        stopped = true;
        cancelDelayed();
        if (requested != null) {
            requested.countDown();
            requested = null;
        }
    }

    /** Waits for requested runs, for at most {@code limit} in all. An interrupt ends the wait and stays set. */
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
        CountDownLatch done = take();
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

    private synchronized @Nullable CountDownLatch take() {
        CountDownLatch taken = requested;
        requested = null;
        return taken;
    }

    private synchronized void finish() {
        active = requested != null;
        if (active) {
            scheduler.execute(this::run);
        }
    }
}
