package io.v4l2jmx.registry.access;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.internal.text.ControlText;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.spi.DriverException;

/** Turns a driver's error into what the caller can do about it. */
public final class Failures {
    private Failures() {}

    /** Returns the failure of any call. */
    public static ControlException of(String subject, DriverException failure) {
        if (Errno.ENODEV.is(failure)) {
            return worded(
                    ControlException.Reason.DEVICE_GONE,
                    subject,
                    "device gone; it is picked up again when it returns",
                    failure);
        }
        if (Errno.EBUSY.is(failure)) {
            String text = "busy; another program is streaming or has priority, so try again when it has finished";
            return worded(ControlException.Reason.BUSY, subject, text, failure);
        }
        if (Errno.ETIMEDOUT.is(failure)) {
            String text = "not answering: " + failure.getMessage() + "; retrying in the background";
            return worded(ControlException.Reason.UNRESPONSIVE, subject, text, failure);
        }
        return worded(ControlException.Reason.DEVICE_FAULT, subject, String.valueOf(failure.getMessage()), failure);
    }

    /** Returns the failure of a write, where some errors are the value's fault. */
    public static ControlException ofWrite(String subject, DriverException failure) {
        if (Errno.EINVAL.is(failure) || Errno.ERANGE.is(failure) || Errno.ENOSPC.is(failure)) {
            String text = "the driver refused the value: " + failure.getMessage();
            return worded(ControlException.Reason.INVALID_VALUE, subject, text, failure);
        }
        return of(subject, failure);
    }

    /** Returns a refusal that needed no driver. */
    public static ControlException refusal(ControlException.Reason reason, Control control, String text) {
        return new ControlException(reason, ControlText.subject(control) + ": " + text);
    }

    /** Returns a refusal of a value. */
    public static ControlException invalid(Control control, String text) {
        return refusal(ControlException.Reason.INVALID_VALUE, control, text);
    }

    private static ControlException worded(
            ControlException.Reason reason, String subject, String text, DriverException cause) {
        ControlException exception =
                new ControlException(reason, Quotes.printable(subject + ": " + text), cause.errno());
        exception.initCause(cause);
        return exception;
    }
}
