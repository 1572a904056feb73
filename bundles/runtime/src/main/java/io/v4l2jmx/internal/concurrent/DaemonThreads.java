package io.v4l2jmx.internal.concurrent;

/** Creates every thread of the product. */
public final class DaemonThreads {
    private DaemonThreads() {}

    /** Returns a thread named {@code v4l2-NAME}, not yet started. It keeps no reference to its creator's class loader. */
    public static Thread create(String name, Runnable task) {
        Thread thread = new Thread(null, task, "v4l2-" + name, 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(null);
        return thread;
    }
}
