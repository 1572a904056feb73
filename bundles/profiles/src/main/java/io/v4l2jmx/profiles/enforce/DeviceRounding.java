package io.v4l2jmx.profiles.enforce;

import io.v4l2jmx.api.Value;
import java.util.HashMap;
import java.util.Map;

/**
 * The values that a camera makes of those written, which enforcement must not fight. Some cameras round after the driver
 * has reported success. One reading does not show that, since another program may have written just before it.
 */
final class DeviceRounding {
    static final int READINGS_IN_A_ROW = 3;

    private final Map<String, Result> results = new HashMap<>();

    private record Result(Value taken, Value readBack, int times) {}

    /** Notes a write: what the driver reported, and what was read right after. */
    void note(String key, Value taken, Value readBack) {
        Result last = results.get(key);
        int times = last != null && last.readBack().equals(readBack) ? last.times() : 0;
        results.put(key, new Result(taken, readBack, Math.min(times + 1, READINGS_IN_A_ROW)));
    }

    /** Tells whether this is what writing the profile's value leads to. */
    boolean accepts(String key, Value actual) {
        Result result = results.get(key);
        return result != null
                && (result.taken().equals(actual)
                        || (result.readBack().equals(actual) && result.times() == READINGS_IN_A_ROW));
    }

    void clear() {
        results.clear();
    }
}
