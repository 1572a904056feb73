package io.v4l2jmx.api;

/**
 * Thrown when a call fails. The message names the node and the control, and says what happened and, where known, what
 * to do.
 */
public final class ControlException extends Exception {
    private static final long serialVersionUID = 1;

    /** What the caller can do about a failure. */
    public enum Reason {
        /** Correct the name. */
        NO_SUCH_CONTROL,
        /** Correct the value. */
        INVALID_VALUE,
        /** Do not write this control. If the registry is read-only, do not write any control. */
        READ_ONLY,
        /** Do not read this control. */
        WRITE_ONLY,
        /** First switch off the automatic mode that governs the control. */
        INACTIVE,
        /** Try again when the stream has stopped, or the other program has given up its priority. */
        BUSY,
        /** Wait for the device to return. */
        DEVICE_GONE,
        /** Try again later: the device did not answer in time. */
        UNRESPONSIVE,
        /** The device or its driver failed; see {@link ControlException#errno()}. */
        DEVICE_FAULT
    }

    private final Reason reason;
    private final int errno;

    /** Creates an exception for a failure that was detected without calling the driver. */
    public ControlException(Reason reason, String message) {
        this(reason, message, 0);
    }

    /** Creates an exception for a failure that the driver reported. */
    public ControlException(Reason reason, String message, int errno) {
        super(message);
        this.reason = reason;
        this.errno = errno;
    }

    /** Returns the reason, which indicates what the caller can do about the failure. */
    public Reason reason() {
        return reason;
    }

    /**
     * Returns the driver's error number, either from this call or from the earlier call that made the device unusable.
     * Returns 0 if there is none.
     */
    public int errno() {
        return errno;
    }
}
