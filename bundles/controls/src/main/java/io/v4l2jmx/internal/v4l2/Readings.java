package io.v4l2jmx.internal.v4l2;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.Outcome;
import io.v4l2jmx.api.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The result of reading several controls, by position. It spares a frequent reader the maps of an {@link Outcome}. */
public final class Readings {
    private final Control[] controls;
    private final @Nullable Value[] values;
    private final Map<String, ControlException> failures = new LinkedHashMap<>();

    /** A device that can return its values in this form. */
    public interface Source {
        /** Like {@link Device#read}. */
        Readings readInOrder(Control[] controls);
    }

    /** Creates the result for these controls, of which each then gets a value or a failure. */
    public Readings(Control[] controls) {
        this.controls = controls;
        values = new Value[controls.length];
    }

    /** Records the value of the control at this position. */
    public void put(int position, Value value) {
        values[position] = value;
    }

    /** Reads the control at this position by itself, and records its value or its failure. */
    public void readAlone(int position) {
        try {
            values[position] = controls[position].read();
        } catch (ControlException e) {
            failures.put(controls[position].key(), e);
        }
    }

    /** Returns the value of the control at this position, or throws why it has none. */
    public Value get(int position) throws ControlException {
        Value value = values[position];
        if (value == null) {
            throw Objects.requireNonNull(failures.get(controls[position].key()));
        }
        return value;
    }

    /** Returns the same by key. */
    public Outcome toOutcome() {
        Map<String, Value> byKey = new LinkedHashMap<>();
        for (int position = 0; position < controls.length; position++) {
            Value value = values[position];
            if (value != null) {
                byKey.put(controls[position].key(), value);
            }
        }
        return new Outcome(byKey, failures);
    }
}
