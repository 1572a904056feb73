package io.v4l2jmx.registry.access;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;
import java.util.List;

/**
 * An operation on an open node. The frequent ones are records, because under the C1 compiler each capturing lambda is
 * allocated by a call into the JVM.
 */
@FunctionalInterface
public interface Request<T> {
    /** Runs the operation. */
    T run(Handle handle) throws DriverException;

    /**
     * Reads values.
     *
     * @param controls the controls to read
     */
    record Read(List<ControlInfo> controls) implements Request<List<Value>> {
        @Override
        public List<Value> run(Handle handle) throws DriverException {
            return handle.read(controls);
        }
    }

    /**
     * Writes a value, and returns what the driver accepted.
     *
     * @param control the control to write
     * @param value its value
     */
    record Send(ControlInfo control, Value value) implements Request<Value> {
        @Override
        public Value run(Handle handle) throws DriverException {
            return handle.write(control, value);
        }
    }
}
