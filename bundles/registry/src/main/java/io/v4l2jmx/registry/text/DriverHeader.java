package io.v4l2jmx.registry.text;

import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.spi.Capability;
import io.v4l2jmx.spi.Identity;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The lines with which {@code v4l2-ctl -D} identifies a device. */
final class DriverHeader {
    /** The {@code V4L2_CAP_*} bits, in the order in which v4l2-ctl names them. */
    private static final List<Map.Entry<Integer, String>> CAPABILITIES = List.of(
            Map.entry(0x00000001, "Video Capture"),
            Map.entry(0x00001000, "Video Capture Multiplanar"),
            Map.entry(0x00000002, "Video Output"),
            Map.entry(0x00002000, "Video Output Multiplanar"),
            Map.entry(0x00008000, "Video Memory-to-Memory"),
            Map.entry(0x00004000, "Video Memory-to-Memory Multiplanar"),
            Map.entry(0x00000004, "Video Overlay"),
            Map.entry(0x00000200, "Video Output Overlay"),
            Map.entry(0x00000010, "VBI Capture"),
            Map.entry(0x00000020, "VBI Output"),
            Map.entry(0x00000040, "Sliced VBI Capture"),
            Map.entry(0x00000080, "Sliced VBI Output"),
            Map.entry(0x00000100, "RDS Capture"),
            Map.entry(0x00000800, "RDS Output"),
            Map.entry(0x00100000, "SDR Capture"),
            Map.entry(0x00400000, "SDR Output"),
            Map.entry(0x00800000, "Metadata Capture"),
            Map.entry(0x08000000, "Metadata Output"),
            Map.entry(0x00010000, "Tuner"),
            Map.entry(0x10000000, "Touch Device"),
            Map.entry(0x00000400, "HW Frequency Seek"),
            Map.entry(0x00080000, "Modulator"),
            Map.entry(0x00020000, "Audio"),
            Map.entry(0x00040000, "Radio"),
            Map.entry(0x20000000, "I/O MC"),
            Map.entry(0x01000000, "Read/Write"),
            Map.entry(0x04000000, "Streaming"),
            Map.entry(0x00200000, "Extended Pix Format"),
            Map.entry(0x80000000, "Device Capabilities"));

    private DriverHeader() {}

    static String of(Identity identity) {
        Capability capability = identity.capability();
        int version = capability.version();
        return "Driver Info:\n"
                + field("Driver name", capability.driver())
                + field("Card type", capability.card())
                + field("Bus info", capability.busInfo())
                + field("Driver version", (version >>> 16) + "." + ((version >> 8) & 0xff) + "." + (version & 0xff))
                + bits("Capabilities", capability.capabilities())
                + bits("Device Caps", capability.deviceCaps())
                + (identity.simulated() ? field("Simulated", "yes") : "")
                + identity.usb()
                        .filter(usb -> !usb.serial().isEmpty())
                        .map(usb -> "Media Driver Info:\n" + field("Serial", usb.serial()))
                        .orElse("");
    }

    private static String field(String name, String value) {
        return "\t%-17s: %s\n".formatted(name, Quotes.escape(value));
    }

    private static String bits(String name, int bits) {
        return CAPABILITIES.stream()
                .filter(capability -> (bits & capability.getKey()) != 0)
                .map(capability -> "\t\t" + capability.getValue() + "\n")
                .collect(Collectors.joining("", field(name, "0x%08x".formatted(bits)), ""));
    }
}
