package io.v4l2jmx.shell;

import io.v4l2jmx.internal.osgi.Publisher;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.Function;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Registers the commands with the Gogo shell. Each is a separate {@link Function} service rather than a plain method,
 * because Gogo converts a method's arguments to numbers where it can, which would turn the profile name 0700 into 700.
 */
@Component(service = {})
public final class GogoCommands {
    private final List<Publisher.Publication> services;

    /**
     * Registers the commands, unless this is Karaf. Karaf would use these in place of the ones from
     * {@link KarafCommands}, which have completion.
     */
    @Activate
    public GogoCommands(BundleContext context, @Reference Commands commands) {
        this(Publisher.of(context, Function.class), context.getProperty("karaf.base") != null, commands);
    }

    GogoCommands(Publisher<Function> publisher, boolean inKaraf, Commands commands) {
        Command help = new Command("help", "Lists the commands.", List.of(), 0, call -> list(commands, call));
        services = inKaraf
                ? List.of()
                : Stream.concat(commands.all().stream(), Stream.of(help))
                        .map(command -> publish(publisher, command))
                        .toList();
    }

    @Deactivate
    void deactivate() {
        services.forEach(Publisher.Publication::withdraw);
    }

    private static Publisher.Publication publish(Publisher<Function> publisher, Command command) {
        return publisher.publish(
                (session, arguments) -> {
                    command.run(arguments, Optional.of(session.getKeyboard()), System.out);
                    return null;
                },
                Map.of(
                        CommandProcessor.COMMAND_SCOPE,
                        Command.SCOPE,
                        CommandProcessor.COMMAND_FUNCTION,
                        command.name()));
    }

    private static void list(Commands commands, Command.Call call) {
        TextTable table = new TextTable("COMMAND", "");
        commands.all().forEach(command -> table.add(command.usage(), command.description()));
        table.print(call.out());
    }
}
