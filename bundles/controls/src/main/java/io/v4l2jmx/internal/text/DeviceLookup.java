package io.v4l2jmx.internal.text;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlRegistry;
import io.v4l2jmx.api.Device;
import java.util.List;

/** Finds the device that a user has named. If there is none, the exception says why or lists the available devices. */
public final class DeviceLookup {
    private DeviceLookup() {}

    /** Returns the device with this node, path, link or stable id. */
    public static Device find(ControlRegistry registry, String name) throws ControlException {
        return registry.find(name.strip()).orElseThrow(() -> {
            String node = name.substring(name.lastIndexOf('/') + 1);
            List<String> nodes = registry.devices().stream()
                    .map(device -> Quotes.printable(device.info().node()))
                    .toList();
            String message = registry.problems().stream()
                    .filter(problem -> problem.startsWith(node + ": "))
                    .findFirst()
                    .orElse("no device " + Quotes.excerpt(name) + "; there "
                            + (nodes.isEmpty() ? "is none" : "is " + String.join(", ", nodes)));
            return new ControlException(ControlException.Reason.DEVICE_GONE, message);
        });
    }
}
