package io.v4l2jmx.internal.v4l2;

import io.v4l2jmx.api.Device;

/** A service that is told when the product itself changes a device. Unlike a {@link ControlListener}, it keeps no node open, and so learns nothing of other programs' writes. */
@FunctionalInterface
public interface DeviceObserver {
    /** Called after a write, and when the device's state or profile may have changed. Locks are held, so it must only queue work. */
    void changed(Device device);
}
