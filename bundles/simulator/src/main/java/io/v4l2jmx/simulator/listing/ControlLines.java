package io.v4l2jmx.simulator.listing;

import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.internal.v4l2.TypeNames;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

/** The lines that belong to one control, as the parser collects them. */
final class ControlLines {
    final int line;
    final String key;
    final OptionalInt id;
    final String type;
    final String heading;
    final StringBuilder fields;
    final NavigableMap<Long, String> items = new TreeMap<>();
    Optional<String> name = Optional.empty();
    int readErrno;

    ControlLines(int line, String key, OptionalInt id, String type, String heading, String fields) {
        this.line = line;
        this.key = key;
        this.id = id;
        this.type = type;
        this.heading = heading;
        this.fields = new StringBuilder(fields.strip());
    }

    /** Returns whether {@code next} continues this control's line, as when a mail program has wrapped it. */
    boolean continuesIn(String next) {
        String text = fields.toString();
        boolean openLabel = text.lastIndexOf('(') > text.lastIndexOf(')') && !text.contains("'");
        return items.isEmpty()
                && (Fields.START.matcher(next).matches() || text.endsWith(",") || openLabel || next.startsWith("("));
    }

    boolean isMenu() {
        return TypeNames.parse(type).filter(ControlType::isMenu).isPresent();
    }

    /** Returns a key that is equal for two entries if they are the same control listed twice, perhaps with another value. */
    List<Object> signature() {
        return List.of(key, id, type, fields.toString().replaceFirst("(?i)(^|\\s)(value|flags)=.*", ""));
    }
}
