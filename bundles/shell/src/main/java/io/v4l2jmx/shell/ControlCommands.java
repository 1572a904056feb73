package io.v4l2jmx.shell;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlRegistry;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.DeviceInfo;
import io.v4l2jmx.api.Outcome;
import io.v4l2jmx.api.Range;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.api.ValueKind;
import io.v4l2jmx.internal.text.ControlText;
import io.v4l2jmx.internal.text.DeviceLookup;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.internal.text.Reports;
import io.v4l2jmx.internal.v4l2.TypeNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The commands that list devices, and that read and write their controls. */
final class ControlCommands {
    private static final int MAX_VALUE_WIDTH = 32;

    private final ControlRegistry registry;

    ControlCommands(ControlRegistry registry) {
        this.registry = registry;
    }

    void devices(Command.Call call) {
        TextTable table = new TextTable("NODE", "STATE", "CONTROLS", "CARD", "STABLE ID");
        List<String> problems = new ArrayList<>(registry.problems());
        for (Device device : registry.devices()) {
            DeviceInfo info = device.info();
            table.add(info.node(), device.state().name(), "" + device.controls().size(), info.card(), info.stableId());
            device.problems().forEach(problem -> problems.add(Quotes.printable(info.node()) + ": " + problem));
        }
        table.print(call.out());
        problems.forEach(problem -> call.out().println("Problem: " + problem));
    }

    void rescan(Command.Call call) {
        registry.rescan();
        devices(call);
    }

    void controls(Command.Call call) throws ControlException {
        Device device = device(call);
        Outcome readings = Reports.requireDevice(device.read(device.controls()));
        TextTable table = new TextTable("CONTROL", "TYPE", "VALUE", "DEFAULT", "RANGE", "FLAGS");
        List<String> menus = new ArrayList<>();
        for (Control control : device.controls()) {
            ControlInfo info = currentInfo(control);
            String value = Optional.ofNullable(readings.values().get(control.key()))
                    .map(control::format)
                    .orElse(info.isReadable() ? "unavailable" : "");
            table.add(
                    control.key(),
                    TypeNames.of(info.type()) + ControlText.dimensions(info),
                    value.length() > MAX_VALUE_WIDTH ? value.substring(0, MAX_VALUE_WIDTH - 3) + "..." : value,
                    info.range()
                            .filter(any -> info.kind() != ValueKind.TEXT)
                            .map(range -> control.format(new Value.Int(range.defaultValue())))
                            .orElse(""),
                    info.range().map(range -> range(info, range)).orElseGet(() -> bounds(control)),
                    String.join(", ", info.flagNames()));
            if (!info.menu().isEmpty()) {
                menus.add(control.key() + ": " + String.join(", ", ControlText.menu(info)));
            }
        }
        table.print(call.out());
        menus.forEach(menu -> call.out().println("Menu " + menu));
    }

    /**
     * Prints values in a profile's syntax. If no control is named, unreadable controls are skipped. If a named control
     * cannot be read, the command prints the others and then fails.
     */
    void get(Command.Call call) throws ControlException {
        Device device = device(call);
        List<Control> named = findControls(device, call.wordsFrom(1));
        Outcome readings = Reports.requireDevice(device.read(named.isEmpty() ? device.controls() : named));
        Reports.assignments(device, readings.values()).forEach(call.out()::println);
        if (!named.isEmpty() && !readings.failures().isEmpty()) {
            throw readings.failures().values().iterator().next();
        }
    }

    void set(Command.Call call) throws ControlException {
        Device device = device(call);
        Reports.assignments(device, device.set(joinAssignments(call.wordsFrom(1))))
                .forEach(call.out()::println);
        Reports.writeNote(device).ifPresent(call.out()::println);
    }

    /** The shell splits {@code a=1 b=2}, {@code mode=Manual Mode} and {@code a = 1} at every space. Joins the words again,
     * with a comma before each word that starts a new assignment and a space before any other.
     */
    private static String joinAssignments(List<String> words) {
        StringBuilder assignments = new StringBuilder(words.get(0));
        boolean inValue = false;
        for (int i = 1; i < words.size(); i++) {
            String previous = words.get(i - 1);
            String word = words.get(i);
            inValue = (inValue || previous.contains("=")) && !previous.endsWith(",");
            // Outside a value, a word before an equals sign may be the end of a display name such as "Exposure Time".
            boolean isKey = word.indexOf('=') > 0
                    || (inValue && i + 1 < words.size() && words.get(i + 1).startsWith("="));
            boolean startsAnother = isKey && !assignments.toString().matches("(?s).*[=,]");
            assignments.append(startsAnother ? "," : " ").append(word);
        }
        return assignments.toString();
    }

    void reset(Command.Call call) throws ControlException {
        Device device = device(call);
        List<Control> named = findControls(device, call.wordsFrom(1));
        if (named.isEmpty()) {
            call.out().println(Reports.reset(Reports.requireDevice(device.resetToDefaults())));
        } else {
            Reports.assignments(device, device.reset(named)).forEach(call.out()::println);
        }
        Reports.writeNote(device).ifPresent(call.out()::println);
    }

    static List<Control> findControls(Device device, List<String> names) throws ControlException {
        List<Control> controls = new ArrayList<>();
        for (String name : names) {
            // A comma separates names, as in v4l2-ctl -C a,b. A comma before a space does not, because it is part of a
            // display name such as "Focus, Absolute".
            for (String part : name.split(",(?! )", -1)) {
                controls.add(device.control(part));
            }
        }
        return controls;
    }

    private Device device(Command.Call call) throws ControlException {
        return DeviceLookup.find(registry, call.words().get(0));
    }

    private static ControlInfo currentInfo(Control control) {
        try {
            return control.query();
        } catch (ControlException queryFailed) {
            return control.info();
        }
    }

    private static String bounds(Control control) {
        try {
            return control.bounds()
                    .map(bounds -> ControlText.span(control, bounds))
                    .orElse("");
        } catch (ControlException queryFailed) {
            return "unavailable";
        }
    }

    private static String range(ControlInfo info, Range range) {
        return switch (info.type()) {
            case BOOLEAN -> "";
            case BITMASK -> "0x%08x".formatted(range.maximum());
            default ->
                ControlText.span(range)
                        + (range.step() == 1 || info.type().isMenu()
                                ? ""
                                : " step " + Long.toUnsignedString(range.step()));
        };
    }
}
