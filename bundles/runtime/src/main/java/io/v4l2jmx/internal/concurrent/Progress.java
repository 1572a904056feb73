package io.v4l2jmx.internal.concurrent;

import java.time.Duration;

/**
 * Tells a pool that is stuck from one that is busy. On a slow processor a task may compute for long, and more threads
 * would only make each slower. One that computes without end counts as stuck, too, but later.
 */
final class Progress {
    static final int MAX_BUSY_LOOKS = 8;

    private static final int BUSY_FROM_ONE_IN = 10;

    private final long busyNanos;
    private long finished;
    private long cpuNanos;
    private int busyLooks;

    /** Makes the record of a pool that is looked at once in each interval. */
    Progress(Duration interval) {
        busyNanos = interval.toNanos() / BUSY_FROM_ONE_IN;
    }

    /** Notes the pool's totals at the start of an interval. */
    synchronized void mark(long finishedNow, long cpuNanosNow) {
        finished = finishedNow;
        cpuNanos = cpuNanosNow;
    }

    /** Judges the interval by the totals at its end. */
    synchronized boolean isStuck(long finishedNow, long cpuNanosNow) {
        boolean noneFinished = finishedNow == finished;
        if (noneFinished && cpuNanosNow - cpuNanos >= busyNanos && ++busyLooks < MAX_BUSY_LOOKS) {
            return false;
        }
        busyLooks = 0;
        return noneFinished;
    }
}
