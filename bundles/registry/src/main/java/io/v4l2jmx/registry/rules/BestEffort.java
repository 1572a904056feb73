package io.v4l2jmx.registry.rules;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.Outcome;
import io.v4l2jmx.api.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes as many of several values as the device accepts. The caller must hold the device's lock. */
public final class BestEffort {
    private BestEffort() {}

    /** Returns the values that were written, and the new failures together with {@code earlierFailures}. */
    public static Outcome run(List<Write> writes, Map<String, ControlException> earlierFailures) {
        Map<String, Value> taken = new LinkedHashMap<>();
        Map<String, ControlException> failures = new LinkedHashMap<>(earlierFailures);
        List<Write> tooEarly = new ArrayList<>();
        for (Write write : Write.ordered(writes)) {
            attempt(write, taken, failures)
                    .filter(reason -> reason == ControlException.Reason.INVALID_VALUE
                            || reason == ControlException.Reason.INACTIVE)
                    .ifPresent(reason -> tooEarly.add(write));
        }
        // Retry, since one write can make another valid: on a sensor, more blanking allows a longer exposure.
        if (!taken.isEmpty()) {
            tooEarly.forEach(write -> attempt(write, taken, failures));
        }
        return new Outcome(taken, failures);
    }

    private static Optional<ControlException.Reason> attempt(
            Write write, Map<String, Value> taken, Map<String, ControlException> failures) {
        String key = write.control().key();
        try {
            taken.put(key, write.control().write(write.value()));
            failures.remove(key);
            return Optional.empty();
        } catch (ControlException e) {
            failures.putIfAbsent(key, e);
            return Optional.of(e.reason());
        }
    }
}
