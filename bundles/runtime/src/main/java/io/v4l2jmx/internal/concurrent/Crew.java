package io.v4l2jmx.internal.concurrent;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadFactory;

/** Makes a pool's threads, and knows how much they compute. */
final class Crew implements ThreadFactory {
    private final String name;
    private final Set<Thread> alive = ConcurrentHashMap.newKeySet();

    Crew(String name) {
        this.name = name;
    }

    @Override
    public Thread newThread(Runnable work) {
        return WorkerPool.daemon(name, () -> {
            alive.add(Thread.currentThread());
            try {
                work.run();
            } finally {
                alive.remove(Thread.currentThread());
            }
        });
    }

    /** Returns the processor time of the living threads. In a JVM that does not measure it, it stays 0. */
    long cpuNanos() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        if (!threads.isThreadCpuTimeSupported()) {
            return 0;
        }
        return alive.stream()
                .mapToLong(thread -> Math.max(0, threads.getThreadCpuTime(thread.getId())))
                .sum();
    }
}
