package io.v4l2jmx.registry.rules;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.text.ControlText;
import io.v4l2jmx.registry.access.DeviceAccess;
import io.v4l2jmx.spi.DriverException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Writes several values, all or none. Each value gets its own request, because a driver applies a batch in its own
 * order and does not roll back one that fails midway. The caller must hold the device's lock.
 */
public final class Transaction {
    private final DeviceAccess access;
    private final List<Write> writes;
    private final Map<String, Value> taken = new LinkedHashMap<>();
    private final Deque<Control> written = new ArrayDeque<>();

    private Transaction(DeviceAccess access, List<Write> writes) {
        this.access = access;
        this.writes = writes;
    }

    /** Returns the values that the device accepted, by key, in the order written. */
    public static Map<String, Value> run(DeviceAccess access, List<Write> writes) throws ControlException {
        return Collections.unmodifiableMap(new Transaction(access, writes).run());
    }

    private Map<String, Value> run() throws ControlException {
        if (writes.size() < 2) {
            for (Write write : writes) {
                taken.put(write.control().key(), write.control().write(write.value()));
            }
            return taken;
        }
        for (Write write : writes) {
            check(write.control(), write.value());
        }
        List<Control> settings =
                writes.stream().map(Write::control).filter(Control::isSetting).toList();
        Map<String, Value> before =
                writes.get(0).control().device().read(settings).values();
        for (Write write : Write.ordered(writes)) {
            try {
                taken.put(write.control().key(), write.control().write(write.value()));
                written.push(write.control());
            } catch (ControlException e) {
                ControlException failure =
                        new ControlException(e.reason(), e.getMessage() + ". " + rollBack(before), e.errno());
                failure.initCause(e);
                throw failure;
            }
        }
        return taken;
    }

    private void check(Control control, Value value) throws ControlException {
        ControlInfo info = control.query();
        Value valid = Validation.check(control, info, value);
        if (info.has(ControlFlag.INACTIVE)) {
            List<BlockingMode> blockers = BlockingMode.of(control);
            if (!blockers.isEmpty() && blockers.stream().noneMatch(this::isSwitchedToManual)) {
                throw BlockingMode.inactive(control, blockers, 0);
            }
            return;
        }
        try {
            access.query(List.of(info), handle -> {
                handle.check(info, valid);
                return valid;
            });
        } catch (DriverException e) {
            throw BlockingMode.explain(control, e);
        }
    }

    private boolean isSwitchedToManual(BlockingMode blocker) {
        return writes.stream()
                .anyMatch(write ->
                        write.control().equals(blocker.mode()) && blocker.pair().isManual(write.value()));
    }

    /**
     * Undoes the writes in reverse order, and returns a sentence that says which values were restored and which were
     * not.
     */
    private String rollBack(Map<String, Value> before) {
        List<String> restored = new ArrayList<>();
        List<String> notRestored = new ArrayList<>();
        for (Control control : written) {
            Value old = before.get(control.key());
            if (old != null && restore(control, old)) {
                restored.add(assignment(control, old));
            } else {
                notRestored.add(assignment(control, taken.get(control.key())));
            }
        }
        StringJoiner text = new StringJoiner("; ").setEmptyValue("Nothing was changed");
        if (!restored.isEmpty()) {
            text.add("Put back: " + String.join(", ", restored));
        }
        if (!notRestored.isEmpty()) {
            text.add("Could not be put back, and stands: " + String.join(", ", notRestored));
        }
        return text.toString();
    }

    private static boolean restore(Control control, Value old) {
        try {
            return control.write(old).equals(old);
        } catch (ControlException restoreFailed) {
            return false;
        }
    }

    private static String assignment(Control control, @Nullable Value value) {
        return control.key() + "=" + ControlText.value(control, Optional.ofNullable(value));
    }
}
