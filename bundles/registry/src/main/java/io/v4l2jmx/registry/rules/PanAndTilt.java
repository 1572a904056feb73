package io.v4l2jmx.registry.rules;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.text.ControlText;
import io.v4l2jmx.internal.v4l2.StandardControl;
import io.v4l2jmx.registry.access.DeviceAccess;
import io.v4l2jmx.registry.access.Failures;
import io.v4l2jmx.spi.DriverException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A USB camera treats pan and tilt as one control. When only one is written, uvcvideo fills in the other with its
 * current position, so writing tilt stops a pan that is still in progress. After both have been written separately,
 * they are therefore sent again in one request.
 */
public final class PanAndTilt {
    private static final Set<Integer> IDS =
            Set.of(StandardControl.PAN_ABSOLUTE.id(), StandardControl.TILT_ABSOLUTE.id());

    private PanAndTilt() {}

    /** Sends pan and tilt in one request if both are in {@code taken}, the written values by key. */
    public static void join(DeviceAccess access, List<Write> writes, Map<String, Value> taken) throws ControlException {
        List<Control> both = writes.stream()
                .map(Write::control)
                .filter(control -> IDS.contains(control.info().id()) && taken.containsKey(control.key()))
                .toList();
        if (both.size() == IDS.size()) {
            Map<ControlInfo, Value> values =
                    both.stream().collect(Collectors.toMap(Control::info, control -> taken.get(control.key())));

            try {
                access.writeTogether(values);
            } catch (DriverException e) {
                throw Failures.ofWrite(
                        ControlText.subject(both.get(0)) + " and " + both.get(1).key()
                                + " were written, but not together",
                        e);
            }
        }
    }
}
