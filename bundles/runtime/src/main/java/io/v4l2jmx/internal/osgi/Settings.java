package io.v4l2jmx.internal.osgi;

import io.v4l2jmx.internal.log.Log;
import io.v4l2jmx.internal.text.Booleans;
import io.v4l2jmx.internal.text.Quotes;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads a component's configuration into its component property type: the annotation that declares the keys and their
 * defaults, for Metatype too. An invalid value is logged and the default is used. Declarative Services' own conversion
 * would stop the component, or take a typo for {@code false}.
 */
public final class Settings {
    private static final Log LOG = Log.of(Settings.class);

    /** What containers and provisioning tools add to a configuration. */
    private static final Pattern BOOKKEEPING =
            Pattern.compile("(service|component|felix|org|osgi)\\..*|[:.].*|.*\\.target");

    private final String pid;
    private final Map<String, Object> properties = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** The least value of an {@code int} key. Without it, that is 0. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Minimum {
        /** Returns it. */
        int value();
    }

    /** Marks a {@code boolean} key for which an invalid value counts as true. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface TrueIfInvalid {}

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

    /** Returns the values of the keys that the type declares, and logs any other key. {@code a_b()} declares {@code a.b}. */
    public <T extends Annotation> T as(Class<T> type) {
        Map<String, Object> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Method method : type.getDeclaredMethods()) {
            values.put(keyOf(method), valueOf(method));
        }
        keys().stream()
                .filter(key -> !values.containsKey(key))
                .forEach(key -> LOG.error(
                        "{}: {} is ignored; the keys are {}",
                        pid,
                        Quotes.excerpt(key),
                        String.join(", ", values.keySet())));
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> type.equals(method.getDeclaringClass())
                        ? values.get(keyOf(method))
                        : method.invoke(values, arguments)));
    }

    private static String keyOf(Method method) {
        return method.getName().replace('_', '.');
    }

    private Object valueOf(Method method) {
        String key = keyOf(method);
        Object standard = Objects.requireNonNull(method.getDefaultValue(), key);
        if (standard instanceof Boolean on) {
            return flag(key, on, on || method.isAnnotationPresent(TrueIfInvalid.class));
        }
        if (standard instanceof Integer number) {
            Minimum minimum = method.getAnnotation(Minimum.class);
            return number(key, number, minimum == null ? 0 : minimum.value());
        }
        return text(key, standard.toString());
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

    private boolean flag(String key, boolean standard, boolean ifInvalid) {
        String text = text(key, "");
        return text.isEmpty()
                ? standard
                : Booleans.parse(text).orElseGet(() -> refuse(key, text, "true or false", ifInvalid));
    }

    private int number(String key, int standard, int minimum) {
        String text = text(key, String.valueOf(standard));
        boolean valid = text.matches("\\d{1,9}") && Integer.parseInt(text) >= minimum;
        return valid ? Integer.parseInt(text) : refuse(key, text, "a whole number from " + minimum, standard);
    }

    private <T> T refuse(String key, String text, String expected, T fallback) {
        LOG.error("{}: {} is {}, but must be {}; using {}", pid, key, Quotes.quote(text), expected, fallback);
        return fallback;
    }
}
