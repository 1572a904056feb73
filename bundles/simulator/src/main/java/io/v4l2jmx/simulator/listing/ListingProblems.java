package io.v4l2jmx.simulator.listing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is wrong with a listing, by line. A file that is no listing at all gives a few lines, not thousands. */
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
