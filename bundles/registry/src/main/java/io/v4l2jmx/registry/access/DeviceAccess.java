package io.v4l2jmx.registry.access;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.spi.DriverException;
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

    /** Reads values in one request, in the order of the controls. */
    public List<Value> read(List<ControlInfo> controls) throws DriverException {
        return call(controls, false, new Request.Read(controls));
    }

    /** Writes a value without validating it, and returns what the driver accepted. */
    public Value write(ControlInfo control, Value value) throws DriverException {
        return call(List.of(control), true, new Request.Send(control, value));
    }

    /** Writes values in one request, without validating them. Returns what the driver accepted, in the same order. */
    public List<Value> writeAll(Map<ControlInfo, Value> values) throws DriverException {
        return call(List.copyOf(values.keySet()), true, handle -> handle.writeAll(values));
    }

    /** Runs work between {@link #lock} and {@link #unlock}. */
    public <T> T exclusively(Object subject, Work<T> work) throws ControlException {
        lock(subject);
        try {
            return work.run();
        } finally {
            unlock();
        }
    }

    /** Takes the device's lock. If the device is unusable or the lock cannot be had, {@code subject} begins the message. */
    public void lock(Object subject) throws ControlException {
        try {
            checkAndLock(List.of());
        } catch (DriverException e) {
            throw Failures.of(subject.toString(), e);
        }
    }

    /** Releases the device's lock. */
    public void unlock() {
        connection.unlock();
    }

    /** See {@link NodeConnection#keepOpen}. */
    public void keepOpen(boolean wanted) {
        connection.keepOpen(wanted);
    }

    private <T> T call(List<ControlInfo> controls, boolean writing, Request<T> request) throws DriverException {
        if (connection.isLockedByCaller()) {
            return callLocked(controls, writing, request);
        }
        checkAndLock(controls);
        try {
            return callLocked(controls, writing, request);
        } finally {
            connection.unlock();
        }
    }

    private <T> T callLocked(List<ControlInfo> controls, boolean writing, Request<T> request) throws DriverException {
        // The previous request, this thread's or another's, may have timed out.
        health.requireUsable(controls);
        try {
            return connection.callLocked(request);
        } catch (DriverException e) {
            counters.get().failed(e);
            health.failed(e, controls, writing);
            throw e;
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
