package io.v4l2jmx.internal.concurrent;

import java.security.PrivilegedAction;

/** Creates every thread of the product. */
public final class DaemonThreads {
    private DaemonThreads() {}

    /** Returns a thread named {@code v4l2-NAME}, not yet started. It inherits neither a login nor a class loader. */
    @SuppressWarnings("removal") // On Java 17, only doPrivileged keeps the creator's JAAS subject from the new thread.
    public static Thread create(String name, Runnable task) {
        Thread thread = java.security.AccessController.doPrivileged(
                (PrivilegedAction<Thread>) () -> new Thread(null, task, "v4l2-" + name, 0, false));
        thread.setDaemon(true);
        thread.setContextClassLoader(null);
        return thread;
    }
}
