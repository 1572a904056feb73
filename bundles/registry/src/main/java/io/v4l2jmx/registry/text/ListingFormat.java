package io.v4l2jmx.registry.text;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.api.MenuItem;
import io.v4l2jmx.api.Outcome;
import io.v4l2jmx.api.Range;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.api.ValueKind;
import io.v4l2jmx.internal.text.ControlText;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.internal.v4l2.TypeNames;
import io.v4l2jmx.spi.Identity;
import java.util.List;

/**
 * Formats a device as {@code v4l2-ctl -D -L} does, so that people recognise the layout and the simulator can parse it.
 */
public final class ListingFormat {
    private final StringBuilder out = new StringBuilder();

    private ListingFormat() {}

    /** Returns the listing of a device whose controls have just been queried and read. */
    public static String of(Identity identity, List<Control> controls, Outcome readings) {
        ListingFormat listing = new ListingFormat();
        listing.out.append(DriverHeader.of(identity));
        String heading = "";
        for (Control control : controls) {
            if (!control.controlClass().equals(heading)) {
                heading = control.controlClass();
                listing.out.append('\n').append(Quotes.escape(heading)).append("\n\n");
            }
            listing.control(control, readings);
        }
        return listing.out.toString();
    }

    private void control(Control control, Outcome readings) {
        ControlInfo info = control.info();
        out.append("%31s 0x%08x %-9s:".formatted(control.key(), info.id(), "(" + TypeNames.of(info.type()) + ")"));
        if (info.type() == ControlType.UNKNOWN) {
            out.append(" type=").append(Integer.toHexString(info.typeCode()));
        }
        info.range().ifPresent(range -> range(info.type(), range));
        Value value = readings.values().get(control.key());
        if (value != null) {
            value(info, value);
        }
        if (info.has(ControlFlag.DYNAMIC_ARRAY)) {
            out.append(" elems=").append(info.shape().elements());
        }
        if (!info.shape().dimensions().isEmpty()) {
            out.append(" dims=").append(ControlText.dimensions(info));
        }
        if (info.flags() != 0) {
            out.append(" flags=").append(ControlText.flags(info));
        }
        out.append('\n');
        for (MenuItem item : info.menu()) {
            out.append("\t\t\t\t").append(item.index()).append(": ").append(Quotes.escape(item.label()));
            item.integerValue().ifPresent(number -> out.append(" (0x%x)".formatted(number)));
            out.append('\n');
        }
        ControlException failure = readings.failures().get(control.key());
        if (failure != null && info.isReadable()) {
            out.append("error %s getting ext_ctrl %s\n".formatted(failure.errno(), Quotes.escape(info.name())));
        }
    }

    private void range(ControlType type, Range range) {
        String span = " min=" + range.minimum() + " max=" + range.maximum();
        String step = " step=" + Long.toUnsignedString(range.step());
        String standard = " default=" + range.defaultValue();
        out.append(
                switch (type) {
                    case BOOLEAN -> standard;
                    case MENU, INTEGER_MENU -> span + standard;
                    case STRING -> span + step;
                    case BITMASK -> " max=0x%08x default=0x%08x".formatted(range.maximum(), range.defaultValue());
                    default -> span + step + standard;
                });
    }

    private void value(ControlInfo info, Value value) {
        if (value instanceof Value.Int index && info.type().isMenu()) {
            out.append(" value=").append(index.value());
            info.item(index.value()).ifPresent(item -> {
                out.append(" (").append(Quotes.escape(item.label()));
                item.integerValue().ifPresent(number -> out.append(" 0x%x".formatted(number)));
                out.append(')');
            });
        } else if (value instanceof Value.Text text) {
            out.append(" value='")
                    .append(Quotes.escapeInside(text.value()).replace("'", "\\'"))
                    .append('\'');
        } else if (info.kind() != ValueKind.ARRAY && info.kind() != ValueKind.BYTES) {
            out.append(" value=").append(ValueFormat.format(info, value));
        }
    }
}
