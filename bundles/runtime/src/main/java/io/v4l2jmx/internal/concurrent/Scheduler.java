package io.v4l2jmx.internal.concurrent;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;

/** Runs background tasks, and tells the time. Tests use one with a clock of their own. */
public interface Scheduler extends Executor, AutoCloseable {
    /** Runs a task after a delay. It must not block; one that may should request a {@link Job}. */
    Future<?> schedule(Runnable task, Duration delay);

    /** Returns the time, as {@link System#nanoTime} does. */
    long nanoTime();

    /** Starts no further task. */
    @Override
    void close();
}
