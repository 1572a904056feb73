package io.v4l2jmx.simulator.driver;

import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.v4l2.AutoModePair;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.simulator.listing.Listing;
import io.v4l2jmx.spi.Change;
import io.v4l2jmx.spi.Description;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A simulated device's state, which persists when its handles are closed. */
public final class SimulatedDevice {
    private final Listing listing;
    private final Map<Integer, SimulatedControl> controls = new LinkedHashMap<>();
    private final List<AutoModePair> autoModePairs = new ArrayList<>();
    private final List<SimulatedHandle> handles = new ArrayList<>();

    /** Creates a device with the listing's values. */
    public SimulatedDevice(Listing listing) {
        this.listing = listing;
        listing.controls().forEach(listed -> controls.put(listed.info().id(), new SimulatedControl(listed)));
        controls.forEach((id, control) -> AutoModePair.governing(id).stream()
                .filter(pair -> agreesWithFlags(pair, control))
                .findFirst()
                .ifPresent(autoModePairs::add));
    }

    /**
     * Returns whether the listing's flags are consistent with the mode governing this control. Only such pairs are
     * simulated.
     */
    private boolean agreesWithFlags(AutoModePair pair, SimulatedControl governed) {
        SimulatedControl mode = controls.get(pair.mode().id());
        if (mode == null) {
            return false;
        }
        boolean manual = pair.isManual(mode.value());
        return governed.info().has(ControlFlag.INACTIVE) ? !manual : manual && pair.usual();
    }

    /** Opens the device. */
    public synchronized Handle open() {
        SimulatedHandle handle = new SimulatedHandle(this);
        handles.add(handle);
        return handle;
    }

    synchronized void close(SimulatedHandle handle) {
        handles.remove(handle);
    }

    synchronized Description describe() {
        List<ControlInfo> infos =
                controls.values().stream().map(SimulatedControl::info).toList();
        return new Description(listing.identity(), infos, listing.headings(), listing.problems());
    }

    synchronized ControlInfo query(int id) throws DriverException {
        return control(id).info();
    }

    synchronized Value read(int id) throws DriverException {
        return control(id).read();
    }

    synchronized Value check(int id, Value value) throws DriverException {
        return control(id).check(value);
    }

    synchronized Value write(int id, Value value) throws DriverException {
        SimulatedControl control = control(id);
        Value checked = control.check(value);
        if (control.info().has(ControlFlag.GRABBED)) {
            throw Errno.EBUSY.failure();
        }
        // uvcvideo refuses to write an inactive control. Drivers on the control framework store the value for later.
        if (control.info().has(ControlFlag.INACTIVE)
                && listing.identity().capability().driver().equals("uvcvideo")) {
            throw Errno.EACCES.failure();
        }
        if (control.store(checked)) {
            queueChange(new Change(id, true, false, Optional.of(checked)));
            for (AutoModePair pair : autoModePairs) {
                if (pair.mode().id() == id && control(pair.governed().id()).applyAutoMode(!pair.isManual(checked))) {
                    queueChange(new Change(pair.governed().id(), false, true, Optional.empty()));
                }
            }
        }
        return checked;
    }

    private void queueChange(Change change) {
        handles.forEach(handle -> handle.queueChange(change));
    }

    private SimulatedControl control(int id) throws DriverException {
        return Optional.ofNullable(controls.get(id)).orElseThrow(Errno.EINVAL::failure);
    }
}
