package io.v4l2jmx.registry.rules;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.text.ControlText;
import io.v4l2jmx.internal.v4l2.AutoModePair;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.registry.access.Failures;
import io.v4l2jmx.registry.access.Reading;
import io.v4l2jmx.spi.DriverException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * An automatic mode that currently keeps a control inactive.
 *
 * @param pair the relation between the mode and the inactive control
 * @param mode the control that switches the automatic mode
 * @param value the current value of {@code mode}
 */
public record BlockingMode(AutoModePair pair, Control mode, Value value) {
    /** Reads the automatic modes that may govern a control, and returns those that are on. */
    public static List<BlockingMode> of(Control control) {
        return modesOf(control).stream()
                .filter(each -> !each.pair.isManual(each.value))
                .toList();
    }

    private static List<BlockingMode> modesOf(Control control) {
        List<BlockingMode> modes = new ArrayList<>();
        Device device = control.device();
        for (AutoModePair pair : AutoModePair.governing(control.info().id())) {
            pair.modeOf(device)
                    .ifPresent(mode ->
                            Reading.of(mode).ifPresent(value -> modes.add(new BlockingMode(pair, mode, value))));
        }
        return modes;
    }

    /** Returns the modes that explain a driver's refusal. */
    static List<BlockingMode> behindRefusalOf(Control control) {
        return modesOf(control).stream()
                .filter(each -> each.pair.mayLock(each.value))
                .sorted(Comparator.comparing(each -> each.pair.isManual(each.value)))
                .toList();
    }

    boolean isLiftedBy(Write write) {
        return write.control().equals(mode) && pair.isManual(write.value());
    }

    /**
     * Throws if the control is inactive and a write would have no effect. If no known mode blocks the control, the
     * write is left to the driver, which may store the value for later. A volatile control is refused even then,
     * because the kernel would drop the value silently.
     */
    public static void refuseInactive(Control control, ControlInfo info) throws ControlException {
        if (info.has(ControlFlag.INACTIVE)) {
            List<BlockingMode> blockers = of(control);
            if (!blockers.isEmpty() || (info.has(ControlFlag.VOLATILE) && !info.has(ControlFlag.EXECUTE_ON_WRITE))) {
                throw inactive(control, blockers, 0);
            }
        }
    }

    /**
     * Converts a failed write into an exception that names the blocking mode, if there is one. A camera's "wrong state"
     * error arrives as EACCES, or as EILSEQ on older kernels.
     */
    public static ControlException explain(Control control, DriverException failure) {
        if (Errno.EACCES.is(failure) || Errno.EILSEQ.is(failure)) {
            List<BlockingMode> blockers = behindRefusalOf(control);
            if (!blockers.isEmpty() || control.info().has(ControlFlag.INACTIVE)) {
                return inactive(control, blockers, failure.errno());
            }
        }
        if (Errno.EBUSY.is(failure) && control.info().has(ControlFlag.GRABBED)) {
            return Failures.of(
                    ControlText.subject(control),
                    new DriverException(failure.errno(), "it is locked while another program is streaming"));
        }
        return Failures.ofWrite(ControlText.subject(control), failure);
    }

    private static ControlException inactive(Control control, List<BlockingMode> blockers, int errno) {
        String text = blockers.isEmpty()
                ? "inactive; first switch off the automatic mode that governs it"
                : blockers.get(0).advice();
        return new ControlException(
                ControlException.Reason.INACTIVE, ControlText.subject(control) + ": " + text, errno);
    }

    private String advice() {
        return "inactive while %s is %s; set %s=%s first"
                .formatted(
                        mode.key(),
                        value instanceof Value.Bool ? "on" : mode.format(value),
                        mode.key(),
                        pair.manualValues().get(0));
    }
}
