package io.v4l2jmx.registry.access;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.api.ValueKind;
import io.v4l2jmx.internal.log.Caller;
import io.v4l2jmx.internal.log.Log;
import io.v4l2jmx.internal.text.ControlText;
import io.v4l2jmx.spi.DriverException;
import java.util.List;
import java.util.Optional;

/** The log of writes. With its logger above INFO it costs nothing, not even the read of the old value. */
public final class WriteLog {
    private static final Log LOG = Log.named("io.v4l2jmx.audit");

    private WriteLog() {}

    /** Returns the value that a write is about to replace, if it is going to be logged. */
    public static Optional<Value> before(Control control) {
        return LOG.isInfoEnabled()
                ? Optional.ofNullable(
                        control.device().read(List.of(control)).values().get(control.key()))
                : Optional.empty();
    }

    /** Logs a write that the device took. */
    public static void written(Control control, Optional<Value> before, Value taken) {
        if (LOG.isInfoEnabled()) {
            String change = control.info().kind() == ValueKind.NONE
                    ? "pressed"
                    : ControlText.value(control, before) + " -> " + ControlText.value(control, Optional.of(taken));
            LOG.info("{}: {}{}", ControlText.subject(control), change, Caller.suffix());
        }
    }

    /** Logs a write of our own, which is about to send a value that the control should already have. */
    public static void repeated(String subject, String value, String why) {
        LOG.info("{}: writing {} again, {}", subject, value, why);
    }

    /** Logs a write that the device did not take. */
    public static void failed(Control control, Value wanted, DriverException failure) {
        LOG.warn(
                "{}: writing {} failed{}: {}",
                ControlText.subject(control),
                ControlText.value(control, Optional.of(wanted)),
                Caller.suffix(),
                failure.getMessage());
    }
}
