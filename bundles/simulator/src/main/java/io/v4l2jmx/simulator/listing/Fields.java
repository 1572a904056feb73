package io.v4l2jmx.simulator.listing;

import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.internal.text.Keys;
import io.v4l2jmx.internal.text.Numbers;
import io.v4l2jmx.internal.text.Quotes;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What follows the colon in a control's line: {@code min=0 max=3 default=3 value=1 (Manual Mode) flags=update}. */
final class Fields {
    static final Pattern START =
            Pattern.compile("(?i)(min|max|step|default|value|elems|dims|flags|type)=.*|\\[\\d+](?!:).*");

    private static final Pattern NAME = Pattern.compile("(?i)\\s*(?:([a-z_]+)=|(?=\\[))");
    private static final Pattern NEXT_NAME = Pattern.compile("(?i)\\s+(?:[a-z_]+=|\\[\\d+])|$");
    private static final Pattern AFTER_VALUE = Pattern.compile("(?i)(?<=[')])(?:\\s+flags=[\\w ,-]*)?\\s*$");
    private static final Pattern DIMENSIONS = Pattern.compile("(\\[\\d{1,9}]){1,4}");

    private final Map<String, String> fields = new LinkedHashMap<>();

    Fields(String text) throws BadLineException {
        Matcher name = NAME.matcher(text);
        int at = 0;
        while (!text.substring(at).isBlank()) {
            if (!name.region(at, text.length()).lookingAt()) {
                throw new BadLineException("expected name=value, but found "
                        + Quotes.excerpt(text.substring(at).strip()));
            }
            // Older versions of v4l2-ctl print an array's dimensions without "dims=".
            String key = name.group(1) == null ? "dims" : name.group(1).toLowerCase(Locale.ROOT);
            at = endOfValue(text, key, name.end());
            if (fields.put(key, text.substring(name.end(), at).strip()) != null) {
                throw new BadLineException(key + " is given twice");
            }
        }
    }

    /**
     * Returns where a field's value ends. A string or a menu's label may contain any character, so it extends to the
     * flags at the end of the line.
     */
    private static int endOfValue(String text, String key, int start) {
        Matcher end = AFTER_VALUE.matcher(text);
        if (key.equals("value") && end.find(start) && end.start() > start) {
            return end.start();
        }
        end = NEXT_NAME.matcher(text);
        return end.find(start) ? end.start() : text.length();
    }

    Optional<String> take(String key) {
        return Optional.ofNullable(fields.remove(key));
    }

    boolean has(String key) {
        return fields.containsKey(key);
    }

    long number(String key) throws BadLineException {
        return parseNumber(key, take(key).orElseThrow(() -> new BadLineException(key + "= is missing")));
    }

    long number(String key, long fallback) throws BadLineException {
        return has(key) ? number(key) : fallback;
    }

    static long parseNumber(String key, String text) throws BadLineException {
        OptionalLong number = Numbers.parse(text);
        if (number.isPresent()) {
            return number.getAsLong();
        }
        // A step is unsigned, and old versions of v4l2-ctl print a mask sign-extended to 64 bits.
        if (text.matches("(?i)0x\\p{XDigit}{16}")) {
            return Long.parseUnsignedLong(text.substring(2), 16);
        }
        if (key.equals("step") && text.matches("\\d{19,20}") && new BigInteger(text).bitLength() == Long.SIZE) {
            return Long.parseUnsignedLong(text);
        }
        throw new BadLineException(key + " is " + Quotes.excerpt(text) + ", which is no whole number of 64 bits");
    }

    List<Integer> dimensions() throws BadLineException {
        String text = take("dims").orElse("");
        if (text.isEmpty()) {
            return List.of();
        }
        if (!DIMENSIONS.matcher(text).matches()) {
            throw new BadLineException(
                    "expected one to four dimensions such as [8][16], but found " + Quotes.excerpt(text));
        }
        return Arrays.stream(text.substring(1, text.length() - 1).split("]\\["))
                .map(Integer::valueOf)
                .toList();
    }

    int flags(Consumer<String> warn) {
        int flags = 0;
        for (String name : take("flags").orElse("").split(",", -1)) {
            String key = Keys.of(name);
            Optional<ControlFlag> known = Arrays.stream(ControlFlag.values())
                    .filter(flag ->
                            Keys.of(flag.label()).equals(key) || flag.name().equalsIgnoreCase(key))
                    .findFirst();
            if (known.isPresent()) {
                flags |= known.get().bit();
            } else if (Numbers.parse(key).isPresent()) {
                flags |= (int) Numbers.parse(key).getAsLong();
            } else if (!key.isEmpty()) {
                warn.accept("the flag " + Quotes.excerpt(name.strip()) + " is not known, and is ignored");
            }
        }
        return flags;
    }

    Set<String> unread() {
        return fields.keySet();
    }
}
