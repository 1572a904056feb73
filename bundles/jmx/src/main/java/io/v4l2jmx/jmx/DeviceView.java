package io.v4l2jmx.jmx;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.DeviceInfo;
import io.v4l2jmx.api.Outcome;
import io.v4l2jmx.api.Value;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Caches a device's values for one JMX request. The first value that is needed triggers a single read of all the
 * controls that the request names.
 */
final class DeviceView {
    private final Device device;
    private final List<Control> wanted;
    private @Nullable Outcome readings;

    DeviceView(Device device, List<Control> wanted) {
        this.device = device;
        this.wanted = wanted;
    }

    Device device() {
        return device;
    }

    DeviceInfo info() {
        return device.info();
    }

    Value value(Control control) throws ControlException {
        if (readings == null) {
            readings = device.read(wanted);
        }
        Value value = readings.values().get(control.key());
        if (value == null) {
            throw Objects.requireNonNull(readings.failures().get(control.key()));
        }
        return value;
    }
}
