package io.v4l2jmx.internal.osgi;

import io.v4l2jmx.internal.text.Booleans;
import io.v4l2jmx.internal.text.Quotes;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a component's configuration. A value that makes no sense is reported and the default is used, where Declarative
 * Services' own conversion would stop the component or take a typo for {@code false}.
 */
public final class Settings {
    private static final Logger LOG = LoggerFactory.getLogger(Settings.class);

    /** What containers and provisioning tools add to a configuration. */
    private static final Pattern BOOKKEEPING =
            Pattern.compile("(service|component|felix|org|osgi)\\..*|[:.].*|.*\\.target");

    private final String pid;
    private final Map<String, Object> properties = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Wraps the properties of the configuration with this PID. */
    public Settings(String pid, Map<String, ?> properties) {
        this.pid = pid;
        this.properties.putAll(properties);
    }

    /** Returns the keys that a person has written. */
    public List<String> keys() {
        return properties.keySet().stream()
                .filter(key -> !BOOKKEEPING.matcher(key).matches())
                .toList();
    }

    /** Logs each key that is none of these, and returns this object. */
    public Settings expecting(String... known) {
        keys().stream()
                .filter(key -> Stream.of(known).noneMatch(key::equalsIgnoreCase))
                .forEach(key -> LOG.error(
                        "{}: {} is ignored; the keys are {}", pid, Quotes.excerpt(key), String.join(", ", known)));
        return this;
    }

    /** Returns a text, without the quotes or the trailing comment that people add, though .cfg files have neither. */
    public String text(String key, String fallback) {
        String text = verbatim(key, fallback).replaceFirst("\\s#.*", "").strip();
        return Quotes.unquote(text).orElse(text);
    }

    /** Returns a text, trimmed. An array counts as its elements with commas between them. */
    public String verbatim(String key, String fallback) {
        Object value = properties.getOrDefault(key, fallback);
        if (value instanceof Object[] elements) {
            return Arrays.stream(elements).map(String::valueOf).collect(Collectors.joining(","));
        }
        return String.valueOf(value).strip();
    }

    /** Returns a switch. */
    public boolean flag(String key, boolean fallback) {
        String text = text(key, "");
        return text.isEmpty()
                ? fallback
                : Booleans.parse(text).orElseGet(() -> refuse(key, text, "true or false", fallback));
    }

    /** Returns a time that is given in milliseconds. */
    public Duration millis(String key, int fallback, int least) {
        String text = text(key, String.valueOf(fallback));
        boolean valid = text.matches("\\d{1,9}") && Integer.parseInt(text) >= least;
        return Duration.ofMillis(
                valid ? Integer.parseInt(text) : refuse(key, text, "a whole number from " + least, fallback));
    }

    private <T> T refuse(String key, String text, String expected, T fallback) {
        LOG.error("{}: {} is {}, but must be {}; using {}", pid, key, Quotes.quote(text), expected, fallback);
        return fallback;
    }
}
