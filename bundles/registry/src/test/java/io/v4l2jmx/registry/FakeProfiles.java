package io.v4l2jmx.registry;

import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.Drift;
import io.v4l2jmx.api.ImportReport;
import io.v4l2jmx.api.Outcome;
import io.v4l2jmx.api.ProfileDiff;
import io.v4l2jmx.api.ProfileException;
import io.v4l2jmx.api.ProfileReport;
import io.v4l2jmx.api.ProfileUse;
import io.v4l2jmx.api.Profiles;
import io.v4l2jmx.api.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Profiles without files. Each holds one value, brightness=1, and applying it writes nothing. */
public final class FakeProfiles implements Profiles {
    private static final Value BRIGHTNESS = new Value.Int(1);

    public final List<String> problems = new ArrayList<>();
    private final Set<String> names = new TreeSet<>();
    private final Map<Device, String> active = new HashMap<>();

    @Override
    public List<String> names() {
        return List.copyOf(names);
    }

    @Override
    public List<String> problems() {
        return problems;
    }

    @Override
    public Optional<String> active(Device device) {
        return Optional.ofNullable(active.get(device));
    }

    @Override
    public ProfileUse use(String name) {
        return new ProfileUse(
                active.keySet().stream()
                        .filter(device -> active.get(device).equals(name))
                        .map(device -> device.info().node())
                        .toList(),
                List.of(),
                false);
    }

    @Override
    public ProfileReport save(String name, Device device) throws ProfileException {
        names.add(name);
        return apply(name, device);
    }

    @Override
    public ImportReport importText(String name, String source, String text, Optional<Device> device, boolean replace)
            throws ProfileException {
        if (!names.add(name) && !replace) {
            throw new ProfileException("the profile " + name + " exists; use another name, or --force to replace it");
        }
        return new ImportReport("v4l2-ctl commands", 1, problems);
    }

    @Override
    public ProfileReport apply(String name, Device device) throws ProfileException {
        require(name);
        active.put(device, name);
        return new ProfileReport(Map.of("brightness", BRIGHTNESS), problems);
    }

    @Override
    public ProfileDiff diff(String name, Device device) throws ProfileException {
        require(name);
        return new ProfileDiff(compare(device, device.read(device.controls())), problems);
    }

    @Override
    public List<Drift> drift(Device device, Outcome readings) {
        return active.containsKey(device) ? compare(device, readings) : List.of();
    }

    @Override
    public void delete(String name) throws ProfileException {
        require(name);
        names.remove(name);
    }

    private static List<Drift> compare(Device device, Outcome readings) {
        Value actual = readings.values().get("brightness");
        return device.controls().stream()
                .filter(control -> control.key().equals("brightness") && !BRIGHTNESS.equals(actual))
                .map(control -> new Drift(control, BRIGHTNESS, actual))
                .toList();
    }

    private void require(String name) throws ProfileException {
        if (!names.contains(name)) {
            throw new ProfileException("no profile " + name);
        }
    }
}
