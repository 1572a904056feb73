package io.v4l2jmx.internal.osgi;

import io.v4l2jmx.api.ControlListener;
import io.v4l2jmx.api.Device;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** The service properties with which a {@link ControlListener} asks for a device. */
public final class ListenerProperties {
    private ListenerProperties() {}

    /** Returns the properties for some controls of one device; for all of them if there are no names. */
    public static Map<String, Object> to(Device device, Collection<String> controls) {
        String node = device.info().node().replaceAll("[\\\\*()]", "\\\\$0");
        return Map.of(
                ControlListener.DEVICES,
                "(" + Device.NODE + "=" + node + ")",
                ControlListener.CONTROLS,
                List.copyOf(controls));
    }
}
