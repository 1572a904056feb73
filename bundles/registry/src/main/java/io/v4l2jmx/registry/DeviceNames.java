package io.v4l2jmx.registry;

import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.DeviceInfo;
import io.v4l2jmx.internal.v4l2.SubdeviceIds;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Looks devices up by name, and sorts their names. */
final class DeviceNames {
    /** Orders by the name without its trailing number, then by that number. */
    static final Comparator<String> ORDER = Comparator.comparing(DeviceNames::stem)
            .thenComparingInt(String::length)
            .thenComparing(Comparator.naturalOrder());

    private DeviceNames() {}

    static Optional<Device> find(String name, List<Device> devices) {
        Optional<Path> file = name.contains("/") ? realPath(name) : Optional.empty();
        return devices.stream()
                .filter(device -> {
                    DeviceInfo info = device.info();
                    return List.of(info.node(), info.path(), info.stableId()).contains(name)
                            || (file.isPresent() && file.equals(realPath(info.path())));
                })
                .findFirst()
                .or(() -> devices.stream()
                        .filter(device -> SubdeviceIds.hadId(device.info(), name))
                        .findFirst());
    }

    private static Optional<Path> realPath(String name) {
        try {
            return Optional.of(Path.of(name).toRealPath());
        } catch (IOException | InvalidPathException notAFile) {
            return Optional.empty();
        }
    }

    private static String stem(String node) {
        int end = node.length();
        while (end > 0 && Character.isDigit(node.charAt(end - 1))) {
            end--;
        }
        return node.substring(0, end);
    }
}
