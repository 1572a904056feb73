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

/**
 * One control's lines in the log of writes. A write that changed nothing, and a failure that repeats the last one, go to
 * DEBUG. With the logger above INFO, the old value is not even read. Guarded by the device's lock.
 */
public final class WriteLog {
    private static final Log LOG = Log.named("io.v4l2jmx.audit");

    private final Control control;
    private String lastFailure = "";

    /** Creates the log of a control. */
    public WriteLog(Control control) {
        this.control = control;
    }

    /** Returns the value that a write is about to replace, if the write is going to be logged. */
    public Optional<Value> before() {
        return LOG.isInfoEnabled()
                ? Optional.ofNullable(
                        control.device().read(List.of(control)).values().get(control.key()))
                : Optional.empty();
    }

    /** Logs a write that the device took. */
    public void written(Optional<Value> before, Value taken) {
        lastFailure = "";
        if (LOG.isInfoEnabled()) {
            String change = control.info().kind() == ValueKind.NONE
                    ? "pressed"
                    : ControlText.value(control, before) + " -> " + ControlText.value(control, Optional.of(taken));
            // Writing an action, such as a relative move, has an effect even where the value stays.
            if (control.isSetting() && before.equals(Optional.of(taken))) {
                LOG.debug("{}: {}{}", ControlText.subject(control), change, Caller.suffix());
            } else {
                LOG.info("{}: {}{}", ControlText.subject(control), change, Caller.suffix());
            }
        }
    }

    /** Logs a write that the device did not take. */
    public void failed(Value wanted, DriverException failure) {
        String line = "%s: writing %s failed%s: %s"
                .formatted(
                        ControlText.subject(control),
                        ControlText.value(control, Optional.of(wanted)),
                        Caller.suffix(),
                        failure.getMessage());
        if (line.equals(lastFailure)) {
            LOG.debug("{}", line);
        } else {
            LOG.warn("{}", line);
        }
        lastFailure = line;
    }

    /** Logs that the product writes a control's present value, to see whether the device answers again. */
    public static void probed(String subject, String value) {
        LOG.info("{}: writing {} again, to see whether the device answers", subject, value);
    }
}
