package io.v4l2jmx.internal.v4l2;

import io.v4l2jmx.api.ControlType;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The names that {@code v4l2-ctl} prints for types. */
public final class TypeNames {
    private TypeNames() {}

    /** Returns the name, as in {@code int}, {@code intmenu} or {@code h264-sps}. */
    public static String of(ControlType type) {
        return switch (type) {
            case INTEGER -> "int";
            case BOOLEAN -> "bool";
            case INTEGER64 -> "int64";
            case STRING -> "str";
            case INTEGER_MENU -> "intmenu";
            default -> type.name().toLowerCase(Locale.ROOT).replace('_', '-');
        };
    }

    /** Finds the type with this name. */
    public static Optional<ControlType> parse(String name) {
        return Arrays.stream(ControlType.values())
                .filter(type -> of(type).equalsIgnoreCase(name))
                .findFirst();
    }
}
