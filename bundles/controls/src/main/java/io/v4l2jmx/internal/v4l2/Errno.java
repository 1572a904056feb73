package io.v4l2jmx.internal.v4l2;

import io.v4l2jmx.spi.DriverException;

/** Linux's error numbers, which are the same on every supported architecture. */
public enum Errno {
    EPERM(1, "operation not permitted"),
    ENOENT(2, "no such file"),
    EINTR(4, "interrupted"),
    EIO(5, "input/output error"),
    ENXIO(6, "no such device or address"),
    EAGAIN(11, "try again"),
    ENOMEM(12, "out of memory"),
    EACCES(13, "permission denied"),
    EFAULT(14, "bad address"),
    EBUSY(16, "device busy"),
    ENODEV(19, "no such device"),
    EINVAL(22, "invalid argument"),
    EMFILE(24, "too many open files"),
    ENOTTY(25, "not supported by the driver"),
    ENOSPC(28, "the value does not fit"),
    EPIPE(32, "the camera refused the request"),
    ERANGE(34, "out of range"),
    EBADRQC(56, "the camera does not offer that request; a vendor control may need access = write-only"),
    EPROTO(71, "protocol error"),
    EILSEQ(84, "not possible in the camera's present state"),
    ECONNRESET(104, "connection reset"),
    ESHUTDOWN(108, "the device is shutting down"),
    ETIMEDOUT(110, "no answer in time"),
    EREMOTEIO(121, "remote input/output error");

    private final int code;
    private final String meaning;

    Errno(int code, String meaning) {
        this.code = code;
        this.meaning = meaning;
    }

    /** Returns the number. */
    public int code() {
        return code;
    }

    /** Returns whether the exception has this error number. */
    public boolean is(DriverException failure) {
        return failure.errno() == code;
    }

    /** Creates an exception with this error number. */
    public DriverException failure() {
        return failure(code);
    }

    /** Creates an exception for any error number, with a message such as {@code device busy (EBUSY)}. */
    public static DriverException failure(int code) {
        for (Errno errno : values()) {
            if (errno.code == code) {
                return new DriverException(code, errno.meaning + " (" + errno.name() + ")");
            }
        }
        return new DriverException(code, "errno " + code);
    }
}
