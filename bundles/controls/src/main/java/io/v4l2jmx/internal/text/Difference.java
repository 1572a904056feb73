package io.v4l2jmx.internal.text;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlEvent;
import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * One aspect of a control that an event changed, formatted for display.
 *
 * @param aspect what changed
 * @param before the old state
 * @param after the new state
 */
public record Difference(Aspect aspect, String before, String after) {
    /** What can change about a control. */
    public enum Aspect {
        VALUE,
        FLAGS,
        MINIMUM,
        MAXIMUM,
        STEP,
        DEFAULT,
        MENU,
        DIMENSIONS
    }

    /** Returns one difference for each aspect that the event changed. */
    public static List<Difference> in(ControlEvent event) {
        List<Difference> differences = new ArrayList<>();
        if (event.valueChanged()) {
            Control control = event.control();
            differences.add(new Difference(
                    Aspect.VALUE,
                    ControlText.value(control, event.oldValue()),
                    ControlText.value(control, event.newValue())));
        }
        if (!event.oldInfo().equals(event.newInfo())) {
            Arrays.stream(Aspect.values())
                    .map(aspect ->
                            new Difference(aspect, textOf(aspect, event.oldInfo()), textOf(aspect, event.newInfo())))
                    .filter(difference -> !difference.before.equals(difference.after))
                    .forEach(differences::add);
        }
        return differences;
    }

    /** Returns a line such as {@code video0 gain: flags inactive -> none (now active)}. */
    public String describe(Control control) {
        String name = aspect == Aspect.VALUE ? "" : aspect.name().toLowerCase(Locale.ROOT) + " ";
        String inactive = ControlFlag.INACTIVE.label();
        String remark = "";
        if (aspect == Aspect.FLAGS && before.contains(inactive) != after.contains(inactive)) {
            remark = after.contains(inactive) ? " (now inactive)" : " (now active)";
        }
        return ControlText.subject(control) + ": " + name + before + " -> " + after + remark;
    }

    private static String textOf(Aspect aspect, ControlInfo info) {
        Function<Function<Range, Long>, String> number =
                part -> info.range().map(part).map(String::valueOf).orElse("unknown");
        return switch (aspect) {
            case VALUE -> "";
            case FLAGS -> ControlText.flags(info);
            case MINIMUM -> number.apply(Range::minimum);
            case MAXIMUM -> number.apply(Range::maximum);
            case STEP -> number.apply(Range::step);
            case DEFAULT -> number.apply(Range::defaultValue);
            case MENU -> ControlText.menu(info).toString();
            case DIMENSIONS -> ControlText.dimensions(info);
        };
    }
}
