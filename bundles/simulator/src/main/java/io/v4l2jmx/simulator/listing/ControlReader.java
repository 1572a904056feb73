package io.v4l2jmx.simulator.listing;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.api.MenuItem;
import io.v4l2jmx.api.Range;
import io.v4l2jmx.api.Shape;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.internal.v4l2.Geometry;
import io.v4l2jmx.internal.v4l2.Limits;
import io.v4l2jmx.internal.v4l2.Scalars;
import io.v4l2jmx.internal.v4l2.StandardControl;
import io.v4l2jmx.internal.v4l2.TypeNames;
import io.v4l2jmx.spi.DriverException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns one {@link ControlLines} into a control. */
final class ControlReader {
    /** A listing does not show the size of a struct. */
    private static final int STRUCT_BYTES = 16;

    private static final int UNNAMED_TYPE = 0xffff;
    private static final Pattern INDEX_AND_LABEL = Pattern.compile("(\\S+)\\s+\\((.*)\\)");

    private final ControlLines entry;
    private final Consumer<String> warn;
    private final Fields fields;
    private final ControlType type;
    private final int typeCode;

    ControlReader(ControlLines entry, Consumer<String> warn) throws BadLineException {
        this.entry = entry;
        this.warn = warn;
        fields = new Fields(entry.fields.toString());
        typeCode = typeCode();
        type = ControlType.of(typeCode);
    }

    /** Reads the control. {@code menusListed} says whether the listing shows menus' items at all. */
    ListedControl read(int id, boolean menusListed) throws BadLineException, DriverException {
        String shown = fields.take("value").orElse("");
        Matcher labelled = INDEX_AND_LABEL.matcher(shown);
        Map<Long, String> selected = Map.of();
        if (type.isMenu() && labelled.matches()) {
            shown = labelled.group(1);
            selected = Map.of(Fields.parseNumber("value", shown), labelled.group(2));
        }
        Optional<Range> range = range();
        List<MenuItem> menu = List.of();
        if (type.isMenu() && range.isPresent()) {
            Limits.checkMenu(range.get());
            menu = menusListed
                    ? Menus.listed(type, entry.items, selected)
                    : Menus.guessed(type, id, range.get(), selected);
        }
        ControlInfo info = new ControlInfo(id, name(), typeCode, fields.flags(warn), range, shape(range), menu);
        fields.unread().forEach(key -> warn.accept(key + "= is not known here, and is ignored"));
        return new ListedControl(info, value(info, shown), entry.readErrno);
    }

    private int typeCode() throws BadLineException {
        Optional<String> code = fields.take("type");
        if (code.isPresent()) {
            return (int) Fields.parseNumber("type", "0x" + code.get().replaceFirst("(?i)^0x", ""));
        }
        Optional<ControlType> named = TypeNames.parse(entry.type).filter(known -> known != ControlType.UNKNOWN);
        if (named.isEmpty()) {
            warn.accept("the type " + Quotes.excerpt(entry.type) + " is not known");
        }
        return named.map(ControlType::code).orElse(UNNAMED_TYPE);
    }

    /** Returns a display name. A listing usually has only the key, so any name that maps to this key is good enough. */
    private String name() {
        return entry.name
                .or(() -> StandardControl.withKey(entry.key).flatMap(standard -> standard.nameFor(entry.key)))
                .orElseGet(() -> Arrays.stream(entry.key.split("_", -1))
                        .filter(word -> !word.isEmpty())
                        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                        .collect(Collectors.joining(" ")));
    }

    private Optional<Range> range() throws BadLineException {
        if (Stream.of("min", "max", "step", "default").noneMatch(fields::has)) {
            return Optional.empty();
        }
        Range range = switch (type) {
            case BOOLEAN ->
                new Range(
                        fields.number("min", 0),
                        fields.number("max", 1),
                        fields.number("step", 1),
                        fields.number("default"));
            case BITMASK ->
                new Range(
                        fields.number("min", 0),
                        mask(fields.number("max")),
                        fields.number("step", 0),
                        mask(fields.number("default")));
            case STRING -> new Range(fields.number("min"), fields.number("max"), fields.number("step", 1), 0);
            case BUTTON ->
                new Range(
                        fields.number("min", 0),
                        fields.number("max", 0),
                        fields.number("step", 0),
                        fields.number("default", 0));
            default ->
                new Range(
                        fields.number("min"), fields.number("max"), fields.number("step", 1), fields.number("default"));
        };
        return Optional.of(range).filter(any -> type != ControlType.BUTTON);
    }

    private Shape shape(Optional<Range> range) throws BadLineException, DriverException {
        int size = switch (type) {
            case U8 -> 1;
            case U16 -> 2;
            case INTEGER, BOOLEAN, MENU, BUTTON, BITMASK, INTEGER_MENU, U32 -> 4;
            case INTEGER64, AREA -> 8;
            case STRING ->
                (int) Math.min(Math.max(0, range.map(Range::maximum).orElse(255L)), Integer.MAX_VALUE - 1) + 1;
            default -> STRUCT_BYTES;
        };
        List<Integer> dimensions = fields.dimensions();
        int cells = Limits.payloadBytes(new Shape(dimensions, 1, size)) / size;
        long elements = fields.number("elems", cells);
        if (elements < 1 || elements > cells) {
            throw new BadLineException("elems=" + elements + " does not fit the dimensions");
        }
        return new Shape(dimensions, (int) elements, size);
    }

    private Optional<Value> value(ControlInfo info, String text) throws BadLineException {
        if (text.isEmpty() || text.equalsIgnoreCase("unsupported payload type")) {
            return Optional.empty();
        }
        Supplier<BadLineException> unfit = () ->
                new BadLineException("the value " + Quotes.excerpt(text) + " does not fit the type " + entry.type);
        return switch (info.kind()) {
            case INTEGER, BOOLEAN -> {
                long number = Fields.parseNumber("value", text);
                yield Optional.of(Scalars.valueOf(info, type == ControlType.BITMASK ? mask(number) : number));
            }
            case TEXT -> {
                if (!text.matches("'.*'")) {
                    throw unfit.get();
                }
                yield Optional.of(new Value.Text(Quotes.unescape(text.substring(1, text.length() - 1))));
            }
            case AREA -> Optional.of(Geometry.area(text).orElseThrow(unfit));
            case RECT -> Optional.of(Geometry.rect(text).orElseThrow(unfit));
            case NONE, ARRAY, BYTES -> Optional.empty();
        };
    }

    private static long mask(long bits) {
        return Scalars.widen(ControlType.BITMASK, (int) bits);
    }
}
