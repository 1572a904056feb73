package io.v4l2jmx.registry.access;

import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;

/** An operation on an open node. */
@FunctionalInterface
public interface Request<T> {
    /** Runs the operation. */
    T run(Handle handle) throws DriverException;
}
