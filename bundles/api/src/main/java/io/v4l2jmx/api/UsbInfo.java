package io.v4l2jmx.api;

/**
 * A USB device's identity, and where it is attached.
 *
 * @param id vendor and product in hex, as in {@code 046d:085c}
 * @param serial the serial number; empty if there is none, and not always unique
 * @param port the controller and the chain of ports, as in {@code usb-0000:00:14.0-1.2}
 * @param interfaceNumber the USB interface that the node belongs to
 */
public record UsbInfo(String id, String serial, String port, int interfaceNumber) {}
