package io.v4l2jmx.registry.device;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Outcome;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.registry.access.DeviceAccess;
import io.v4l2jmx.registry.access.DeviceHealth;
import io.v4l2jmx.spi.DriverException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads several controls in one request. If that fails, reads them one by one, so that one failing control does not
 * affect the others.
 */
final class BatchRead {
    private BatchRead() {}

    static Outcome run(DeviceAccess access, DeviceHealth health, AttachedControl... controls) {
        List<ControlInfo> together = new ArrayList<>(controls.length);
        for (AttachedControl control : controls) {
            ControlInfo info = control.info();
            if (info.isReadable() && !health.keepsTimingOut(info.id())) {
                together.add(info);
            }
        }
        List<Value> batch = together.size() > 1 ? readTogether(access, together) : List.of();

        Map<String, Value> values = new LinkedHashMap<>(2 * controls.length);
        Map<String, ControlException> failures = new LinkedHashMap<>();
        int next = 0;
        for (AttachedControl control : controls) {
            try {
                boolean inBatch = next < batch.size()
                        && together.get(next).id() == control.info().id();
                values.put(control.key(), inBatch ? batch.get(next++) : control.read());
            } catch (ControlException e) {
                failures.put(control.key(), e);
            }
        }
        return new Outcome(values, failures);
    }

    private static List<Value> readTogether(DeviceAccess access, List<ControlInfo> controls) {
        try {
            return access.query(controls, handle -> handle.read(controls));
        } catch (DriverException failingControlUnknown) {
            return List.of();
        }
    }
}
