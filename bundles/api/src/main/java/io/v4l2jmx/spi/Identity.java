package io.v4l2jmx.spi;

import io.v4l2jmx.api.UsbInfo;
import java.util.Optional;

/**
 * A node's identity. A string that is not known is empty.
 *
 * @param capability the result of VIDIOC_QUERYCAP
 * @param usb present for a USB device
 * @param location a name for the hardware that survives a reboot, such as its path in sysfs
 * @param index the number of this node among the nodes of the same hardware
 * @param simulated whether there is no hardware behind it
 * @param kind what the node is; since 1.1
 */
public record Identity(
        Capability capability, Optional<UsbInfo> usb, String location, int index, boolean simulated, NodeKind kind) {
    /** Creates the identity of an {@linkplain NodeKind#ORDINARY ordinary} node. */
    public Identity(Capability capability, Optional<UsbInfo> usb, String location, int index, boolean simulated) {
        this(capability, usb, location, index, simulated, NodeKind.ORDINARY);
    }
}
