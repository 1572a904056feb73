package io.v4l2jmx.registry.access;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.spi.DriverException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Runs requests on one device's {@link NodeConnection}. A request fails at once if {@link DeviceHealth} has marked the
 * device or the control as unusable.
 */
public final class DeviceAccess {
    private final NodeConnection connection;
    private final DeviceHealth health;
    private final Supplier<DeviceCounters> counters;

    /** Several calls that run while the device's lock is held. */
    @FunctionalInterface
    public interface Work<T> {
        /** Makes the calls. */
        T run() throws ControlException;
    }

    /** Creates the access to a device. Failed requests are counted in {@code counters}. */
    public DeviceAccess(NodeConnection connection, DeviceHealth health, Supplier<DeviceCounters> counters) {
        this.counters = counters;
        this.connection = connection;
        this.health = health;
    }

    /** Runs a request that involves these controls and does not change the device. */
    public <T> T query(List<ControlInfo> controls, Request<T> request) throws DriverException {
        return call(controls, false, request);
    }

    /** Writes values in one request, without validating them. Returns what the driver accepted, in the same order. */
    public List<Value> write(List<ControlInfo> controls, List<Value> values) throws DriverException {
        return call(controls, true, handle -> {
            if (controls.size() == 1) {
                return List.of(handle.write(controls.get(0), values.get(0)));
            }
            Map<ControlInfo, Value> all = new LinkedHashMap<>();
            for (int i = 0; i < controls.size(); i++) {
                all.put(controls.get(i), values.get(i));
            }
            return handle.writeAll(all);
        });
    }

    /**
     * Runs work while holding the device's lock. If the device is unusable or the lock cannot be acquired,
     * {@code subject} supplies the prefix of the exception's message.
     */
    public <T> T exclusively(Supplier<String> subject, Work<T> work) throws ControlException {
        try {
            checkAndLock(List.of());
        } catch (DriverException e) {
            throw Failures.of(subject.get(), e);
        }
        try {
            return work.run();
        } finally {
            connection.unlock();
        }
    }

    /** See {@link NodeConnection#keepOpen}. */
    public void keepOpen(boolean wanted) {
        connection.keepOpen(wanted);
    }

    private <T> T call(List<ControlInfo> controls, boolean writing, Request<T> request) throws DriverException {
        checkAndLock(controls);
        try {
            // The request that held the lock until now may have timed out.
            health.requireUsable(controls);
            try {
                return connection.callLocked(request);
            } catch (DriverException e) {
                counters.get().failed(e);
                health.failed(e, controls, writing);
                throw e;
            }
        } finally {
            connection.unlock();
        }
    }

    private void checkAndLock(List<ControlInfo> controls) throws DriverException {
        health.requireUsable(controls);
        try {
            connection.lock();
        } catch (DriverException e) {
            health.failed(e, List.of(), false);
            throw e;
        }
    }
}
