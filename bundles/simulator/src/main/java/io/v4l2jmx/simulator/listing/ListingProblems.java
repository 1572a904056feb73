package io.v4l2jmx.simulator.listing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The problems found in a listing, by line. Their number is capped, so that a file that is not a listing does not
 * produce thousands.
 */
final class ListingProblems {
    private static final int MAX_SHOWN = 50;

    private final List<Map.Entry<Integer, String>> problems = new ArrayList<>();

    void add(int line, @Nullable String cause) {
        problems.add(Map.entry(line, "line " + line + ": " + cause));
    }

    List<String> lines() {
        Stream<String> shown = problems.stream()
                .sorted(Map.Entry.comparingByKey())
                .limit(MAX_SHOWN)
                .map(Map.Entry::getValue);
        int hidden = problems.size() - MAX_SHOWN;
        return Stream.concat(shown, hidden > 0 ? Stream.of("and " + hidden + " more") : Stream.empty())
                .toList();
    }
}
