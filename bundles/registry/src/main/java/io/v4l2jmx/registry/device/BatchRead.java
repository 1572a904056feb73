package io.v4l2jmx.registry.device;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.v4l2.Readings;
import io.v4l2jmx.registry.access.DeviceAccess;
import io.v4l2jmx.registry.access.DeviceHealth;
import io.v4l2jmx.spi.DriverException;
import java.util.Arrays;
import java.util.List;

/**
 * Reads several controls in one request. If that fails, reads them one by one, so that one failing control does not
 * affect the others.
 */
final class BatchRead {
    private BatchRead() {}

    static Readings run(DeviceAccess access, DeviceHealth health, AttachedControl[] controls) {
        ControlInfo[] together = new ControlInfo[controls.length];
        int count = 0;
        for (AttachedControl control : controls) {
            ControlInfo info = control.info();
            if (info.isReadable() && !health.keepsTimingOut(info.id())) {
                together[count++] = info;
            }
        }
        List<Value> batch = count > 1
                ? readTogether(access, count == together.length ? together : Arrays.copyOf(together, count))
                : List.of();
        Readings readings = new Readings(controls);
        int next = 0;
        for (int position = 0; position < controls.length; position++) {
            if (next < batch.size()
                    && together[next].id() == controls[position].info().id()) {
                readings.put(position, batch.get(next++));
            } else {
                readings.readAlone(position);
            }
        }
        return readings;
    }

    private static List<Value> readTogether(DeviceAccess access, ControlInfo[] controls) {
        try {
            return access.read(Arrays.asList(controls));
        } catch (DriverException failingControlUnknown) {
            return List.of();
        }
    }
}
