package io.v4l2jmx.registry.access;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.internal.text.ControlText;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.spi.DriverException;

/** Creates {@link ControlException}s, and maps a driver's errno to the reason that the caller can act on. */
public final class Failures {
    private Failures() {}

    /** Converts a driver's error from any kind of request. */
    public static ControlException of(String subject, DriverException failure) {
        if (Errno.ENODEV.is(failure)) {
            return create(
                    ControlException.Reason.DEVICE_GONE,
                    subject,
                    "device gone; it is picked up again when it returns",
                    failure);
        }
        if (Errno.EBUSY.is(failure)) {
            String text = "busy: " + failure.getMessage() + "; try again later";
            return create(ControlException.Reason.BUSY, subject, text, failure);
        }
        if (Errno.ETIMEDOUT.is(failure)) {
            String text = "not answering: " + failure.getMessage() + "; retrying in the background";
            return create(ControlException.Reason.UNRESPONSIVE, subject, text, failure);
        }
        return create(ControlException.Reason.DEVICE_FAULT, subject, String.valueOf(failure.getMessage()), failure);
    }

    /** Converts a driver's error from a write, where some errnos mean that the value is invalid. */
    public static ControlException ofWrite(String subject, DriverException failure) {
        if (Errno.EINVAL.is(failure) || Errno.ERANGE.is(failure) || Errno.ENOSPC.is(failure)) {
            String text = "the driver refused the value: " + failure.getMessage();
            return create(ControlException.Reason.INVALID_VALUE, subject, text, failure);
        }
        return of(subject, failure);
    }

    /** Creates an exception for a call that is refused without involving the driver. */
    public static ControlException refusal(ControlException.Reason reason, Control control, String text) {
        return new ControlException(reason, ControlText.subject(control) + ": " + text);
    }

    /** Creates an {@code INVALID_VALUE} exception. */
    public static ControlException invalid(Control control, String text) {
        return refusal(ControlException.Reason.INVALID_VALUE, control, text);
    }

    private static ControlException create(
            ControlException.Reason reason, String subject, String text, DriverException cause) {
        ControlException exception =
                new ControlException(reason, Quotes.printable(subject + ": " + text), cause.errno());
        exception.initCause(cause);
        return exception;
    }
}
