package io.v4l2jmx.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The result of a call on several controls, each of which succeeds or fails independently. Both maps keep their order.
 *
 * @param values the values that were read, or that the device accepted, by key
 * @param failures why each of the other controls failed, by key; a name that matches no control appears as it was given
 */
public record Outcome(Map<String, Value> values, Map<String, ControlException> failures) {
    /** Copies the maps. */
    public Outcome {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        failures = Collections.unmodifiableMap(new LinkedHashMap<>(failures));
    }
}
