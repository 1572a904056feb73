package io.v4l2jmx.registry.access;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;

/** Tests whether a control whose write timed out accepts writes again, without changing its value. */
@FunctionalInterface
public interface WriteProbe {
    /** Writes the current value again, if that is harmless. {@code first} is true only on the first attempt. */
    void rewrite(Handle handle, ControlInfo control, Value present, boolean first) throws DriverException;
}
