package io.v4l2jmx.internal.concurrent;

import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** A scheduler whose clock stands still, and whose tasks run on the test's thread when the test says so. */
public final class FakeScheduler implements Scheduler {
    private final Queue<Task> tasks =
            new PriorityQueue<>(Comparator.comparingLong(Task::due).thenComparingLong(Task::order));
    private long now;
    private long submitted;

    private record Task(long due, long order, Runnable work, Future<?> handle) {}

    @Override
    public void execute(Runnable task) {
        schedule(task, Duration.ZERO);
    }

    @Override
    public synchronized Future<?> schedule(Runnable task, Duration delay) {
        Future<?> handle = new CompletableFuture<>();
        tasks.add(new Task(now + delay.toNanos(), submitted++, task, handle));
        return handle;
    }

    @Override
    public synchronized long nanoTime() {
        return now;
    }

    /** Runs the tasks that are due, and those that they submit. */
    public void runDue() {
        advance(Duration.ZERO);
    }

    /** Moves the clock on, and runs each task at its time. A task's exception fails the test. */
    public void advance(Duration time) {
        long end = nanoTime() + time.toNanos();
        for (Task task = next(end); task != null; task = next(end)) {
            if (!task.handle().isCancelled()) {
                task.work().run();
            }
        }
    }

    /** Tells whether no task waits, now or for later. */
    public boolean isIdle() {
        return pendingTasks() == 0;
    }

    /** Returns how many tasks wait, now or for later. */
    public synchronized long pendingTasks() {
        return tasks.stream().filter(task -> !task.handle().isCancelled()).count();
    }

    /** Does nothing, so that several components can share one clock. */
    @Override
    public void close() {}

    private synchronized @Nullable Task next(long end) {
        Task task = tasks.isEmpty() || tasks.peek().due() > end ? null : tasks.remove();
        now = Math.max(now, task == null ? end : task.due());
        return task;
    }
}
