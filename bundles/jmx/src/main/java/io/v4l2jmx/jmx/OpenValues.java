package io.v4l2jmx.jmx;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.api.ValueKind;
import io.v4l2jmx.internal.text.ControlText;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.jmx.table.DeclaredType;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import javax.management.openmbean.CompositeData;
import javax.management.openmbean.CompositeDataSupport;
import javax.management.openmbean.CompositeType;
import javax.management.openmbean.OpenType;
import javax.management.openmbean.SimpleType;

/** Converts control values to JMX open data, and the objects that clients send to control values. */
final class OpenValues {
    private static final CompositeType AREA = composite("Area", "A size", "width", "height");
    private static final CompositeType RECT = composite("Rect", "A rectangle", "left", "top", "width", "height");

    private OpenValues() {}

    static DeclaredType typeOf(ValueKind kind) {
        return switch (kind) {
            case INTEGER -> DeclaredType.LONG;
            case NONE, BOOLEAN -> DeclaredType.BOOLEAN;
            case TEXT -> DeclaredType.STRING;
            case ARRAY -> DeclaredType.LONGS;
            case AREA -> DeclaredType.of(AREA);
            case RECT -> DeclaredType.of(RECT);
            case BYTES -> DeclaredType.BYTES;
        };
    }

    static Object toOpen(Value value) {
        if (value instanceof Value.Int number) {
            return number.value();
        }
        if (value instanceof Value.Bool bool) {
            return bool.value();
        }
        if (value instanceof Value.Text text) {
            return text.value();
        }
        if (value instanceof Value.Array array) {
            return array.elements();
        }
        if (value instanceof Value.Area area) {
            return data(AREA, Map.of("width", area.width(), "height", area.height()));
        }
        if (value instanceof Value.Rect rect) {
            return data(
                    RECT,
                    Map.of("left", rect.left(), "top", rect.top(), "width", rect.width(), "height", rect.height()));
        }
        return ((Value.Bytes) value).content();
    }

    /**
     * Writes the object that a client sent. Every kind of control accepts a String in the text form, because JConsole
     * sends a String whenever it cannot parse the input as the attribute's type.
     */
    static void write(Control control, Object data) throws ControlException {
        if (data instanceof String text && control.info().kind() != ValueKind.TEXT) {
            control.set(text);
        } else {
            control.write(fromOpen(control, data));
        }
    }

    static Value fromOpen(Control control, Object data) throws ControlException {
        ValueKind kind = control.info().kind();
        if (data instanceof String text) {
            return kind == ValueKind.TEXT ? new Value.Text(text) : control.parse(text);
        }
        if (data instanceof Boolean bool) {
            return kind == ValueKind.NONE ? control.parse(bool.toString()) : new Value.Bool(bool);
        }
        if (data instanceof long[] elements) {
            return new Value.Array(elements);
        }
        if (data instanceof int[] elements) {
            return new Value.Array(Arrays.stream(elements).asLongStream().toArray());
        }
        if (data instanceof byte[] bytes) {
            return new Value.Bytes(bytes);
        }
        if (data instanceof CompositeData parts) {
            long width = part(control, parts, "width");
            long height = part(control, parts, "height");
            return kind == ValueKind.RECT
                    ? new Value.Rect(part(control, parts, "left"), part(control, parts, "top"), width, height)
                    : new Value.Area(width, height);
        }
        return new Value.Int(integral(control, data));
    }

    private static long part(Control control, CompositeData parts, String name) throws ControlException {
        if (!parts.containsKey(name) || parts.get(name) == null) {
            throw invalid(control, "the CompositeData lacks " + name);
        }
        return integral(control, parts.get(name));
    }

    private static long integral(Control control, Object data) throws ControlException {
        if (!(data instanceof Number)) {
            throw invalid(
                    control,
                    "expected %s or the text form, but found %s"
                            .formatted(
                                    typeOf(control.info().kind()).className(),
                                    data.getClass().getName()));
        }
        try {
            return new BigDecimal(data.toString()).longValueExact();
        } catch (ArithmeticException | NumberFormatException e) {
            throw invalid(
                    control,
                    "expected a whole number that fits in 64 bits, but found " + Quotes.excerpt(data.toString()));
        }
    }

    private static ControlException invalid(Control control, String text) {
        return new ControlException(ControlException.Reason.INVALID_VALUE, ControlText.subject(control) + ": " + text);
    }

    private static CompositeType composite(String name, String description, String... items) {
        OpenType<?>[] types = Collections.nCopies(items.length, SimpleType.LONG).toArray(OpenType<?>[]::new);
        return DeclaredType.build(() -> new CompositeType(name, description, items, items, types));
    }

    private static CompositeData data(CompositeType type, Map<String, Long> items) {
        return DeclaredType.build(() -> new CompositeDataSupport(type, items));
    }
}
