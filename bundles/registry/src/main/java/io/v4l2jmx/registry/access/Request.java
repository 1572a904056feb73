package io.v4l2jmx.registry.access;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
     * Writes values in one request, and returns what the driver accepted, in the same order.
     *
     * @param controls the controls to write
     * @param values a value for each
     */
    record Send(List<ControlInfo> controls, List<Value> values) implements Request<List<Value>> {
        @Override
        public List<Value> run(Handle handle) throws DriverException {
            if (controls.size() == 1) {
                return List.of(handle.write(controls.get(0), values.get(0)));
            }
            Map<ControlInfo, Value> all = new LinkedHashMap<>();
            for (int i = 0; i < controls.size(); i++) {
                all.put(controls.get(i), values.get(i));
            }
            return handle.writeAll(all);
        }
    }
}
