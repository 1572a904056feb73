package io.v4l2jmx.registry.access;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;

/** Finds out whether a control whose write timed out takes writes again. It changes no value. */
@FunctionalInterface
public interface WriteProbe {
    /** Writes the present value again, if that is harmless. {@code first} is false for the later attempts. */
    void rewrite(Handle handle, ControlInfo control, Value present, boolean first) throws DriverException;
}
