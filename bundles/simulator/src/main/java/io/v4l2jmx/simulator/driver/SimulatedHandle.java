package io.v4l2jmx.simulator.driver;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.spi.Change;
import io.v4l2jmx.spi.Description;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An open simulated device. As in the kernel, each subscription queues one event, and the latest value wins. */
final class SimulatedHandle implements Handle {
    private final SimulatedDevice device;
    private final Set<Integer> subscribed = new HashSet<>();
    private final Map<Integer, Change> pending = new LinkedHashMap<>();
    private Runnable ready = () -> {};

    SimulatedHandle(SimulatedDevice device) {
        this.device = device;
    }

    @Override
    public Description describe() {
        return device.describe();
    }

    @Override
    public ControlInfo query(int id) throws DriverException {
        return device.query(id);
    }

    @Override
    public List<Value> read(List<ControlInfo> controls) throws DriverException {
        List<Value> values = new ArrayList<>();
        for (ControlInfo control : controls) {
            values.add(device.read(control.id()));
        }
        return values;
    }

    @Override
    public Value readDefault(ControlInfo control) {
        return SimulatedControl.defaultOf(control);
    }

    @Override
    public void check(ControlInfo control, Value value) throws DriverException {
        device.check(control.id(), value);
    }

    @Override
    public Value write(ControlInfo control, Value value) throws DriverException {
        return device.write(control.id(), value);
    }

    @Override
    public void writeTogether(Map<ControlInfo, Value> values) throws DriverException {
        for (Map.Entry<ControlInfo, Value> entry : values.entrySet()) {
            write(entry.getKey(), entry.getValue());
        }
    }

    @Override
    public synchronized Set<Integer> subscribe(Set<Integer> ids, Runnable onChange) {
        ready = onChange;
        subscribed.addAll(ids);
        return Set.copyOf(subscribed);
    }

    @Override
    public synchronized List<Change> changes() {
        List<Change> changes = List.copyOf(pending.values());
        pending.clear();
        return changes;
    }

    synchronized void queueChange(Change change) {
        if (subscribed.contains(change.id())) {
            pending.merge(
                    change.id(),
                    change,
                    (older, newer) -> new Change(
                            newer.id(),
                            older.valueChanged() || newer.valueChanged(),
                            older.infoChanged() || newer.infoChanged(),
                            newer.value().or(older::value)));
            ready.run();
        }
    }

    @Override
    public void close() {
        device.close(this);
    }
}
