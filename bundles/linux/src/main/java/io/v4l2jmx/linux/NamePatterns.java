package io.v4l2jmx.linux;

import io.v4l2jmx.internal.text.Quotes;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;

/**
 * A list of patterns such as {@code video*, vbi[01]}, in which {@code *}, {@code ?} and brackets work as in a shell.
 */
final class NamePatterns {
    private final List<PathMatcher> matchers = new ArrayList<>();

    /**
     * Parses the patterns, and throws an IllegalArgumentException that names any invalid one. A leading folder, as in
     * /dev/video0, is ignored.
     */
    NamePatterns(String patterns) {
        for (String pattern : patterns.split("[,\\s]+", -1)) {
            try {
                matchers.add(FileSystems.getDefault()
                        .getPathMatcher("glob:" + pattern.substring(pattern.lastIndexOf('/') + 1)));
            } catch (PatternSyntaxException e) {
                throw new IllegalArgumentException(
                        Quotes.excerpt(pattern) + " is no pattern: " + e.getDescription(), e);
            }
        }
    }

    boolean match(Path file) {
        return matchers.stream().anyMatch(matcher -> matcher.matches(file.getFileName()));
    }
}
