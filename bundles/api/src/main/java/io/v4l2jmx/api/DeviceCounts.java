package io.v4l2jmx.api;

/**
 * What has happened to a device since the registry started. The counts are kept by stable id, so they survive a replug.
 *
 * @param plugs how often it appeared, or came back from {@link DeviceState#DISCONNECTED}
 * @param errors how many requests the driver failed, including timeouts but not failures caused by an unplug
 * @param timeouts how many requests timed out
 */
public record DeviceCounts(long plugs, long errors, long timeouts) {}
