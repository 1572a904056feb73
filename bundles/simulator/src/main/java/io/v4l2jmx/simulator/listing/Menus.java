package io.v4l2jmx.simulator.listing;

import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.api.MenuItem;
import io.v4l2jmx.api.Range;
import io.v4l2jmx.internal.text.ControlText;
import io.v4l2jmx.internal.text.Numbers;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.internal.v4l2.StandardControl;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** Builds a menu from what a listing shows of it. */
final class Menus {
    private static final Map<Integer, List<String>> STANDARD_LABELS = Map.of(
            StandardControl.POWER_LINE_FREQUENCY.id(), List.of("Disabled", "50 Hz", "60 Hz", "Auto"),
            StandardControl.EXPOSURE_AUTO.id(),
                    List.of("Auto Mode", "Manual Mode", "Shutter Priority Mode", "Aperture Priority Mode"));

    private Menus() {}

    /** Returns the items that {@code -L} showed, and the selected one if the listing was cut short before it. */
    static List<MenuItem> listed(ControlType type, SortedMap<Long, String> items, Map<Long, String> selected) {
        SortedMap<Long, String> all = new TreeMap<>(selected);
        all.putAll(items);
        return all.entrySet().stream()
                .map(item -> item(type, item.getKey(), item.getValue()))
                .toList();
    }

    /**
     * Guesses a menu for a {@code -l} listing, which shows neither items nor gaps. Every index in the range gets an
     * item.
     */
    static List<MenuItem> guessed(ControlType type, int id, Range range, Map<Long, String> selected) {
        List<String> standard = STANDARD_LABELS.getOrDefault(id, List.of());
        return LongStream.rangeClosed(Math.max(0, range.minimum()), range.maximum())
                .mapToObj(index -> item(
                        type,
                        index,
                        selected.getOrDefault(
                                index,
                                index < standard.size()
                                        ? standard.get((int) index)
                                        : ControlText.placeholderLabel(index))))
                .toList();
    }

    private static MenuItem item(ControlType type, long index, String label) {
        OptionalLong number =
                type == ControlType.INTEGER_MENU ? Numbers.parse(label.split("\\s", 2)[0]) : OptionalLong.empty();
        return number.isPresent()
                ? MenuItem.numbered(index, number.getAsLong())
                : MenuItem.named(index, Quotes.unescape(label));
    }
}
