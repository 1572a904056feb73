package io.v4l2jmx.shell;

import static io.v4l2jmx.shell.Command.Argument.ASSIGNMENTS;
import static io.v4l2jmx.shell.Command.Argument.CONTROLS;
import static io.v4l2jmx.shell.Command.Argument.DEVICE;
import static io.v4l2jmx.shell.Command.Argument.PROFILE;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlListener;
import io.v4l2jmx.api.ControlRegistry;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.Profiles;
import io.v4l2jmx.api.ValueKind;
import io.v4l2jmx.internal.osgi.Publisher;
import io.v4l2jmx.internal.text.Keys;
import io.v4l2jmx.internal.text.Numbers;
import io.v4l2jmx.internal.text.Quotes;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;

/** Defines the commands that Karaf and Gogo both offer, and completes their arguments. */
@Component(service = Commands.class)
public final class Commands {
    private final ControlRegistry registry;
    private final List<Command> all;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL)
    private volatile @Nullable Profiles profiles;

    /** Creates the component. */
    @Activate
    public Commands(BundleContext context, @Reference ControlRegistry registry) {
        this(Publisher.of(context, ControlListener.class), registry, null);
    }

    Commands(Publisher<ControlListener> publisher, ControlRegistry registry, @Nullable Profiles initialProfiles) {
        this.registry = registry;
        profiles = initialProfiles;
        ControlCommands controls = new ControlCommands(registry);
        WatchCommand watch = new WatchCommand(registry, publisher);
        ProfileCommands profileCommands = new ProfileCommands(registry, () -> Optional.ofNullable(profiles));
        all = List.of(
                new Command(
                        "devices",
                        "Lists the devices, and the nodes that cannot be used.",
                        List.of(),
                        0,
                        controls::devices),
                new Command(
                        "rescan",
                        "Looks for nodes again, and enumerates their controls anew.",
                        List.of(),
                        0,
                        controls::rescan),
                new Command("controls", "Lists a device's controls.", List.of(DEVICE), 1, controls::controls),
                new Command(
                        "get", "Prints some or all of a device's values.", List.of(DEVICE, CONTROLS), 1, controls::get),
                new Command(
                        "set",
                        "Writes values in a safe order, all or none.",
                        List.of(DEVICE, ASSIGNMENTS),
                        2,
                        controls::set),
                new Command(
                        "reset",
                        "Writes the defaults of some or all settings.",
                        List.of(DEVICE, CONTROLS),
                        1,
                        controls::reset),
                new Command("watch", "Prints changes as they happen.", List.of(DEVICE, CONTROLS), 1, watch::run),
                new Command(
                        "profiles",
                        "Lists the profiles, and what is wrong with them.",
                        List.of(),
                        0,
                        profileCommands::list),
                new Command(
                        "save",
                        "Saves a device's settings as its active profile.",
                        List.of(PROFILE, DEVICE),
                        2,
                        profileCommands::save),
                new Command(
                        "apply",
                        "Applies a profile, and makes it the device's active one.",
                        List.of(PROFILE, DEVICE),
                        2,
                        profileCommands::apply),
                new Command(
                        "diff",
                        "Shows where a device differs from a profile.",
                        List.of(PROFILE, DEVICE),
                        2,
                        profileCommands::diff),
                new Command("delete", "Deletes a profile.", List.of(PROFILE), 1, profileCommands::delete));
    }

    List<Command> all() {
        return all;
    }

    /**
     * Returns the completions of the partial word {@code typed}, given the arguments {@code before} it. It does no
     * device I/O.
     */
    List<String> complete(Command command, List<String> before, String typed) {
        Stream<Control> controls = before.stream()
                .limit(1)
                .flatMap(name -> registry.find(name).stream())
                .flatMap(device -> device.controls().stream());
        Stream<String> words = command.argumentAt(before.size()).stream().flatMap(argument -> switch (argument) {
            case DEVICE ->
                registry.devices().stream()
                        .map(Device::info)
                        .flatMap(info -> typed.isEmpty()
                                ? Stream.of(info.node())
                                : Stream.of(info.node(), info.stableId(), info.path()));
            case PROFILE -> Stream.ofNullable(profiles).flatMap(service -> service.names().stream());
            case CONTROLS -> controls.map(Control::key);
            case ASSIGNMENTS -> assignments(controls, typed);
        });
        return words.filter(word -> word.startsWith(typed))
                .map(Quotes::printable)
                .distinct()
                .sorted()
                .toList();
    }

    private static Stream<String> assignments(Stream<Control> controls, String typed) {
        String earlierAssignments = typed.substring(0, typed.lastIndexOf(',') + 1);
        boolean hasKey = typed.indexOf('=', earlierAssignments.length()) >= 0;
        return controls.filter(control -> control.info().isWritable())
                .flatMap(control -> (hasKey ? values(control.info()) : Stream.of(""))
                        .map(value -> earlierAssignments + control.key() + "=" + value));
    }

    /**
     * Returns the values to offer for a control. A menu item is offered as its label in key form ({@code manual_mode}),
     * which needs no quotes. Its index is offered instead if that key is empty, is a number, or is shared with another
     * item.
     */
    private static Stream<String> values(ControlInfo info) {
        if (info.kind() == ValueKind.BOOLEAN) {
            return Stream.of("on", "off");
        }
        List<String> keys =
                info.menu().stream().map(item -> Keys.of(item.label())).toList();
        return info.menu().stream().map(item -> {
            String key = Keys.of(item.label());
            boolean unambiguous = item.integerValue().isEmpty()
                    && !key.isEmpty()
                    && !Numbers.isNumber(key)
                    && Collections.frequency(keys, key) == 1;
            return unambiguous ? key : Long.toString(item.index());
        });
    }
}
