package io.v4l2jmx.internal.osgi;

import io.v4l2jmx.api.ControlListener;
import io.v4l2jmx.api.Device;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Builds the service properties that subscribe a {@link ControlListener} to one device. */
public final class ListenerProperties {
    private ListenerProperties() {}

    /**
     * Returns the properties that select these controls of the device, or all of its controls if the collection is
     * empty.
     */
    public static Map<String, Object> to(Device device, Collection<String> controls) {
        String node = device.info().node().replaceAll("[\\\\*()]", "\\\\$0");
        return Map.of(
                ControlListener.DEVICES,
                "(" + Device.NODE + "=" + node + ")",
                ControlListener.CONTROLS,
                List.copyOf(controls));
    }
}
