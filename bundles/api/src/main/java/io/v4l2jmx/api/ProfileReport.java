package io.v4l2jmx.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a save or an apply did.
 *
 * @param values what was saved or written, by key, in order
 * @param problems one line for each thing that was left out, and why; a line that starts with {@code note:} is a remark
 */
public record ProfileReport(Map<String, Value> values, List<String> problems) {
    /** Copies the collections. */
    public ProfileReport {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        problems = List.copyOf(problems);
    }
}
