package io.v4l2jmx.registry.device;

import io.v4l2jmx.api.Bounds;
import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.Range;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.api.ValueKind;
import io.v4l2jmx.internal.text.ControlText;
import io.v4l2jmx.internal.v4l2.Scalars;
import io.v4l2jmx.registry.access.DeviceAccess;
import io.v4l2jmx.registry.access.Failures;
import io.v4l2jmx.registry.access.Request;
import io.v4l2jmx.registry.access.WriteLog;
import io.v4l2jmx.registry.rules.ActionControls;
import io.v4l2jmx.registry.rules.Write;
import io.v4l2jmx.registry.text.ValueFormat;
import io.v4l2jmx.registry.text.ValueParser;
import io.v4l2jmx.spi.DriverException;
import java.util.List;
import java.util.Optional;

/** A control of an {@link AttachedDevice}. */
final class AttachedControl implements Control {
    private final AttachedDevice device;
    private final DeviceAccess access;
    private final DeviceWriter writer;
    private final String key;
    private final WriteLog log = new WriteLog(this);
    private final Request<ControlInfo> requery = handle -> updateInfo(handle.query(info().id()));
    private volatile ControlInfo info;

    AttachedControl(AttachedDevice device, DeviceAccess access, DeviceWriter writer, String key, ControlInfo info) {
        this.device = device;
        this.access = access;
        this.writer = writer;
        this.key = key;
        this.info = info;
    }

    @Override
    public Device device() {
        return device;
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    public String controlClass() {
        return device.heading(info.id());
    }

    @Override
    public ControlInfo info() {
        return info;
    }

    @Override
    public ControlInfo query() throws ControlException {
        ControlInfo known = info;
        return ask(known, requery);
    }

    /** Stores a description that the driver has just returned, and increments the device's revision if necessary. */
    @SuppressWarnings("ReferenceEquality") // A back end returns the same object if nothing changed.
    ControlInfo updateInfo(ControlInfo fresh) {
        ControlInfo old = info;
        if (old != fresh) {
            info = fresh;
            if (!revisionKey(old).equals(revisionKey(fresh))) {
                device.incrementRevision();
            }
        }
        return fresh;
    }

    /** Returns the parts of a description that increment {@link Device#REVISION} when they change. */
    private static List<Object> revisionKey(ControlInfo info) {
        return List.of(info.menu(), info.kind(), info.isReadable(), info.isWritable());
    }

    @Override
    public Optional<Bounds> bounds() throws ControlException {
        ControlInfo known = info;
        return known.kind() == ValueKind.RECT && known.has(ControlFlag.HAS_WHICH_MIN_MAX)
                ? ask(known, handle -> handle.readBounds(known))
                : Optional.empty();
    }

    @Override
    public boolean isSetting() {
        return ActionControls.isSetting(info);
    }

    @Override
    public Value read() throws ControlException {
        ControlInfo known = info;
        if (!known.isReadable()) {
            throw Failures.refusal(ControlException.Reason.WRITE_ONLY, this, "write-only; it has no value to read");
        }
        try {
            return access.read(List.of(known)).get(0);
        } catch (DriverException e) {
            throw Failures.of(toString(), e);
        }
    }

    @Override
    public long readLong() throws ControlException {
        return number(read());
    }

    @Override
    public Value write(Value value) throws ControlException {
        return writer.one(new Write(this, value));
    }

    @Override
    public long writeLong(long value) throws ControlException {
        return number(write(new Value.Int(value)));
    }

    @Override
    public Value set(String text) throws ControlException {
        device.requireWritable(this);
        return write(parseCurrent(text));
    }

    @Override
    public void press() throws ControlException {
        if (info.kind() != ValueKind.NONE) {
            throw Failures.invalid(this, "not a button; write a value to it");
        }
        write(new Value.Int(1));
    }

    @Override
    public Value reset() throws ControlException {
        device.requireWritable(this);
        return write(defaultValue(query()));
    }

    @Override
    public Value parse(String text) throws ControlException {
        return ValueParser.parse(this, info, text);
    }

    @Override
    public String format(Value value) {
        return ValueFormat.format(info, value);
    }

    @Override
    public String toString() {
        return ControlText.subject(this);
    }

    /** Returns the default value, or throws if the control must not be reset to it. */
    Value defaultValue(ControlInfo fresh) throws ControlException {
        if (fresh.isWritable() && !ActionControls.isSetting(fresh)) {
            throw Failures.invalid(this, "an action or a vendor's payload, not a setting, so it is never reset");
        }
        Range range = fresh.range().orElse(null);
        if (range == null || !fresh.kind().isScalar()) {
            return ask(fresh, handle -> handle.readDefault(fresh));
        }
        long number = range.defaultValue();
        boolean inHole = !fresh.menu().isEmpty() && fresh.item(number).isEmpty();
        if (inHole || (range.isSane() && !range.contains(number))) {
            throw Failures.invalid(
                    this,
                    "not reset, because the device would refuse its own default: %s is not in %s"
                            .formatted(number, inHole ? "the menu" : ControlText.span(range)));
        }
        return Scalars.valueOf(fresh, number);
    }

    /** Parses the text form. A menu is queried first, since its labels may have changed. */
    Value parseCurrent(String text) throws ControlException {
        return ValueParser.parse(this, info.type().isMenu() ? query() : info, text);
    }

    WriteLog log() {
        return log;
    }

    private <T> T ask(ControlInfo about, Request<T> request) throws ControlException {
        try {
            return access.query(List.of(about), request);
        } catch (DriverException e) {
            throw Failures.of(toString(), e);
        }
    }

    private long number(Value value) throws ControlException {
        if (value instanceof Value.Scalar scalar) {
            return scalar.asLong();
        }
        throw Failures.invalid(this, "holds a value of kind " + info.kind() + ", not one number");
    }
}
