package io.v4l2jmx.registry.access;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.spi.DriverException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The way to one device: its {@link NodeConnection}, behind the {@link DeviceHealth} check that makes calls fail at once. */
public final class DeviceAccess {
    private final NodeConnection connection;
    private final DeviceHealth health;
    private final Supplier<DeviceCounters> counters;

    /** Several calls that belong together. */
    @FunctionalInterface
    public interface Work<T> {
        /** Makes the calls. */
        T run() throws ControlException;
    }

    /** Joins the two. Failed requests are counted in the tally. */
    public DeviceAccess(NodeConnection connection, DeviceHealth health, Supplier<DeviceCounters> counters) {
        this.counters = counters;
        this.connection = connection;
        this.health = health;
    }

    /** Runs a request that changes nothing and concerns these controls. */
    public <T> T ask(List<ControlInfo> controls, Request<T> request) throws DriverException {
        return call(controls, false, request);
    }

    /** Writes a value as it is. */
    public Value write(ControlInfo control, Value value) throws DriverException {
        return call(List.of(control), true, handle -> handle.write(control, value));
    }

    /** Writes scalars as they are, in one request. */
    public void writeTogether(Map<ControlInfo, Value> values) throws DriverException {
        call(List.copyOf(values.keySet()), true, handle -> {
            handle.writeTogether(values);
            return values;
        });
    }

    /** Runs work while no other thread uses the device. {@code subject} begins the message if it cannot. */
    public <T> T exclusively(Supplier<String> subject, Work<T> work) throws ControlException {
        try {
            enter(List.of());
        } catch (DriverException e) {
            throw Failures.of(subject.get(), e);
        }
        try {
            return work.run();
        } finally {
            connection.unlock();
        }
    }

    /** See {@link NodeConnection#hold}. */
    public void hold(boolean wanted) {
        connection.hold(wanted);
    }

    private <T> T call(List<ControlInfo> controls, boolean writing, Request<T> request) throws DriverException {
        enter(controls);
        try {
            // The request that held the lock until now may have timed out.
            health.admit(controls);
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

    private void enter(List<ControlInfo> controls) throws DriverException {
        health.admit(controls);
        try {
            connection.lock();
        } catch (DriverException e) {
            health.failed(e, List.of(), false);
            throw e;
        }
    }
}
