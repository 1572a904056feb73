package io.v4l2jmx.internal.text;

import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses numbers as people and {@code v4l2-ctl} write them. */
public final class Numbers {
    private static final Pattern NUMBER = Pattern.compile("([+-]?)(?:0[xX]([0-9a-fA-F]+)|([0-9]+))");

    private Numbers() {}

    /** Returns whether the text is a decimal or {@code 0x} number, of any size. */
    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /**
     * Parses a decimal or {@code 0x} number. Returns empty if the text is not a number, or does not fit in a
     * {@code long}.
     */
    public static OptionalLong parse(String text) {
        Matcher number = NUMBER.matcher(text);
        if (!number.matches()) {
            return OptionalLong.empty();
        }
        boolean hex = number.group(2) != null;
        try {
            return OptionalLong.of(Long.parseLong(number.group(1) + number.group(hex ? 2 : 3), hex ? 16 : 10));
        } catch (NumberFormatException tooLarge) {
            return OptionalLong.empty();
        }
    }
}
