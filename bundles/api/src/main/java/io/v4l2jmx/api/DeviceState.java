package io.v4l2jmx.api;

/**
 * The health of a device. A device can return to {@link #READY} automatically from every state except {@link #GONE}.
 */
public enum DeviceState {
    /** The device responds. */
    READY,
    /** Some controls have timed out, and calls on them fail at once. The others can be used. */
    DEGRADED,
    /** A request timed out. Calls fail at once until a retry succeeds. */
    UNRESPONSIVE,
    /** The node exists, but its driver says that there is no device. Calls fail at once until a retry succeeds. */
    DISCONNECTED,
    /** The node has been removed. This state is final. */
    GONE
}
