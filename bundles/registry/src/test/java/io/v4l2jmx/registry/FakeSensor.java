package io.v4l2jmx.registry;

import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.api.Range;
import io.v4l2jmx.api.Shape;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.internal.v4l2.StandardControl;
import io.v4l2jmx.spi.Capability;
import io.v4l2jmx.spi.Change;
import io.v4l2jmx.spi.Description;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;
import io.v4l2jmx.spi.Identity;
import io.v4l2jmx.spi.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A sensor on the control framework: blanking moves the maximum of exposure and cuts it, and autogain locks gain. */
final class FakeSensor implements Node, Handle {
    static final int BLANKING = 0x9e0901;
    static final int EXPOSURE = StandardControl.EXPOSURE.id();
    static final int GAIN = StandardControl.GAIN.id();
    static final int AUTOGAIN = StandardControl.AUTOGAIN.id();
    static final Map<Integer, String> KEYS = new TreeMap<>(Map.of(
            BLANKING,
            "vertical_blanking",
            EXPOSURE,
            "exposure",
            GAIN,
            "gain",
            AUTOGAIN,
            "gain_automatic",
            StandardControl.CONTRAST.id(),
            "contrast"));

    /** Says for each write, counted from 0, whether it fails. */
    volatile java.util.function.IntPredicate fails = write -> false;

    private final Map<Integer, Long> values = new HashMap<>();
    private int writes;

    FakeSensor(long blanking, long exposure, boolean autogain) {
        KEYS.keySet().forEach(id -> values.put(id, 5L));
        values.putAll(Map.of(BLANKING, blanking, EXPOSURE, Math.min(exposure, blanking), AUTOGAIN, autogain ? 1L : 0L));
    }

    /** Returns the values by key. */
    Map<String, Long> state() {
        return KEYS.keySet().stream().collect(Collectors.toMap(KEYS::get, values::get));
    }

    @Override
    public String name() {
        return "v4l-subdev0";
    }

    @Override
    public String path() {
        return "/nowhere/" + name();
    }

    @Override
    public Handle open() {
        return this;
    }

    @Override
    public Description describe() {
        Identity identity = new Identity(
                new Capability("sensor", "sensor 1-0010", "", 0, 0, 0), Optional.empty(), "i2c-1/1-0010", 0, false);
        return new Description(identity, KEYS.keySet().stream().map(this::query).toList(), Map.of(), List.of());
    }

    @Override
    public ControlInfo query(int id) {
        long maximum = id == EXPOSURE ? values.get(BLANKING) : id == AUTOGAIN ? 1 : 100;
        int flags = id == GAIN && values.get(AUTOGAIN) == 1 ? ControlFlag.INACTIVE.bit() : 0;
        return new ControlInfo(
                id,
                KEYS.get(id),
                ControlType.INTEGER.code(),
                flags,
                Optional.of(new Range(0, maximum, 1, 0)),
                Shape.single(4),
                List.of());
    }

    @Override
    public List<Value> read(List<ControlInfo> controls) {
        return controls.stream()
                .<Value>map(control -> new Value.Int(values.get(control.id())))
                .toList();
    }

    @Override
    public Value readDefault(ControlInfo control) {
        return new Value.Int(0);
    }

    @Override
    public void check(ControlInfo control, Value value) {}

    @Override
    public Value write(ControlInfo control, Value value) throws DriverException {
        if (fails.test(writes++)) {
            throw Errno.EREMOTEIO.failure();
        }
        values.put(control.id(), ((Value.Scalar) value).asLong());
        values.merge(EXPOSURE, values.get(BLANKING), Math::min);
        return new Value.Int(values.get(control.id()));
    }

    @Override
    public void writeTogether(Map<ControlInfo, Value> together) {}

    @Override
    public Set<Integer> subscribe(Set<Integer> ids, Runnable ready) {
        return ids;
    }

    @Override
    public List<Change> changes() {
        return List.of();
    }

    @Override
    public void close() {}
}
