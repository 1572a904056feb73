package io.v4l2jmx.internal.osgi;

/** A service with background work that a script's first command should come after. */
@FunctionalInterface
public interface StartupWork {
    /** Waits for the work that is due now, but not for a device that does not answer. */
    void await();
}
