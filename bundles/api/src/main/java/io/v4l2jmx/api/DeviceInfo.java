package io.v4l2jmx.api;

import java.util.Optional;

/**
 * A device's identity. A string that the device does not report is empty.
 *
 * @param node the node's name, such as {@code video0}; a simulated one starts with {@code sim-}
 * @param path the device file, or a simulated device's listing
 * @param stableId a name that survives replugging and renumbering; it changes once if a second camera of the same model
 *     with the same serial number appears. If two nodes would have the same id, the later one has {@code _<node>} added while both are present.
 * @param card the product's name
 * @param driver the kernel driver's name
 * @param busInfo where the driver says that the device is attached
 * @param usb present for a USB device
 * @param index the number of this node among the nodes of the same hardware, from 0
 * @param simulated whether there is no hardware behind it
 * @param valuesPerHandle whether it is a mem-to-mem node, where a written value is invisible to other programs and is
 *     lost when the node is closed
 */
public record DeviceInfo(
        String node,
        String path,
        String stableId,
        String card,
        String driver,
        String busInfo,
        Optional<UsbInfo> usb,
        int index,
        boolean simulated,
        boolean valuesPerHandle) {}
