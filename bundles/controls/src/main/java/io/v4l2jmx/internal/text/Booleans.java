package io.v4l2jmx.internal.text;

import java.util.Locale;
import java.util.Optional;

/** Parses booleans. */
public final class Booleans {
    private Booleans() {}

    /** Reads 1/0, true/false, on/off or yes/no, in any letter case. */
    public static Optional<Boolean> parse(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "1", "true", "on", "yes" -> Optional.of(true);
            case "0", "false", "off", "no" -> Optional.of(false);
            default -> Optional.empty();
        };
    }
}
