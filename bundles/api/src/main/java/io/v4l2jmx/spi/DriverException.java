package io.v4l2jmx.spi;

/** Thrown when a driver refuses or fails a request. */
public final class DriverException extends Exception {
    private static final long serialVersionUID = 1;

    private final int errno;

    /**
     * Creates the exception.
     *
     * @param errno Linux's error number, or 0 for a permanent fault, which is not worth retrying
     * @param message the cause and, where known, the remedy, without the node's name
     */
    public DriverException(int errno, String message) {
        super(message);
        this.errno = errno;
    }

    /** Returns Linux's error number, or 0 for a permanent fault, which is not worth retrying. */
    public int errno() {
        return errno;
    }
}
