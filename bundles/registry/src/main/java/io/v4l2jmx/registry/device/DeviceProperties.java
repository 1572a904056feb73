package io.v4l2jmx.registry.device;

import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.DeviceInfo;
import io.v4l2jmx.spi.Capability;
import io.v4l2jmx.spi.Identity;
import io.v4l2jmx.spi.Node;
import java.util.HashMap;
import java.util.Map;

/** Converts a back end's {@link Identity} into a {@link DeviceInfo} and service properties. */
final class DeviceProperties {
    /** V4L2_CAP_VIDEO_M2M and V4L2_CAP_VIDEO_M2M_MPLANE. */
    private static final int MEM_TO_MEM = 0x8000 | 0x4000;

    private DeviceProperties() {}

    static DeviceInfo info(Node node, Identity identity, String stableId) {
        Capability capability = identity.capability();
        return new DeviceInfo(
                node.name(),
                node.path(),
                stableId,
                capability.card(),
                capability.driver(),
                capability.busInfo(),
                identity.usb(),
                identity.index(),
                identity.simulated(),
                (capability.deviceCaps() & MEM_TO_MEM) != 0);
    }

    static Map<String, Object> properties(DeviceInfo info, long revision) {
        Map<String, Object> properties = new HashMap<>(Map.of(
                Device.NODE, info.node(),
                Device.PATH, info.path(),
                Device.STABLE_ID, info.stableId(),
                Device.CARD, info.card(),
                Device.DRIVER, info.driver(),
                Device.BUS_INFO, info.busInfo(),
                Device.INDEX, info.index(),
                Device.SIMULATED, info.simulated(),
                Device.REVISION, revision));
        info.usb()
                .ifPresent(usb -> properties.putAll(
                        Map.of(Device.USB, usb.id(), Device.SERIAL, usb.serial(), Device.PORT, usb.port())));
        properties.values().removeIf(""::equals);
        return properties;
    }
}
