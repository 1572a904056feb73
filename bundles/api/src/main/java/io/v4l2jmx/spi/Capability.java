package io.v4l2jmx.spi;

/**
 * The fields of {@code struct v4l2_capability}.
 *
 * @param driver the driver's name
 * @param card the product's name
 * @param busInfo where it is attached
 * @param version the kernel's version, a byte for each part
 * @param capabilities the {@code V4L2_CAP_*} bits of the whole hardware
 * @param deviceCaps the {@code V4L2_CAP_*} bits of this node
 */
public record Capability(String driver, String card, String busInfo, int version, int capabilities, int deviceCaps) {}
