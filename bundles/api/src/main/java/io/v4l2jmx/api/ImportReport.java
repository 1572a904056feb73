package io.v4l2jmx.api;

import java.util.List;

/**
 * What an import did.
 *
 * @param kind what the text was taken for, such as {@code a guvcview profile}
 * @param values how many values the profile holds
 * @param problems one line for each thing that was left out, and why; a line that starts with {@code note:} is a remark
 * @since 1.1
 */
public record ImportReport(String kind, int values, List<String> problems) {
    /** Copies the list. */
    public ImportReport {
        problems = List.copyOf(problems);
    }
}
