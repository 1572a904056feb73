package io.v4l2jmx.internal.v4l2;

import io.v4l2jmx.api.Value;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The text form of areas and rectangles, which is also what {@code v4l2-ctl} prints. */
public final class Geometry {
    private static final String SIZE = "(\\d{1,10})\\s*[xX\u00d7]\\s*(\\d{1,10})";
    private static final Pattern AREA = Pattern.compile(SIZE);
    private static final Pattern RECT =
            Pattern.compile("\\(\\s*(-?\\d{1,10})\\s*,\\s*(-?\\d{1,10})\\s*\\)\\s*/\\s*" + SIZE);

    private Geometry() {}

    /** Reads {@code 640x480}. */
    public static Optional<Value> area(String text) {
        return numbers(AREA, text).map(n -> new Value.Area(n[0], n[1]));
    }

    /** Reads {@code (0,0)/640x480}. */
    public static Optional<Value> rect(String text) {
        return numbers(RECT, text).map(n -> new Value.Rect(n[0], n[1], n[2], n[3]));
    }

    private static Optional<long[]> numbers(Pattern pattern, String text) {
        return Optional.of(pattern.matcher(text))
                .filter(Matcher::matches)
                .map(match -> IntStream.rangeClosed(1, match.groupCount())
                        .mapToLong(group -> Long.parseLong(match.group(group)))
                        .toArray());
    }
}
