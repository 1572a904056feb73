package io.v4l2jmx.shell;

import io.v4l2jmx.internal.command.Terminal;
import io.v4l2jmx.internal.log.Caller;
import io.v4l2jmx.internal.osgi.Publisher;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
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
    public GogoCommands(
            BundleContext context, @Reference Commands commands, @Reference CommandProcessor gogoIsPresent) {
        this(Publisher.of(context, Function.class), context.getProperty("karaf.base") != null, commands);
    }

    GogoCommands(Publisher<Function> publisher, boolean inKaraf, Commands commands) {
        services = inKaraf
                ? List.of()
                : commands.all().stream()
                        .map(command -> publish(publisher, commands, command))
                        .toList();
    }

    @Deactivate
    void deactivate() {
        services.forEach(Publisher.Publication::withdraw);
    }

    private static Publisher.Publication publish(Publisher<Function> publisher, Commands commands, Command command) {
        return publisher.publish(
                (session, arguments) -> {
                    Terminal terminal = new GogoTerminal(System.err, "Enter", () -> hasInput(session.getKeyboard()));
                    Caller.as(System.getProperty("user.name"), () -> {
                        commands.run(command, GogoTerminal.words(arguments), terminal);
                        return command;
                    });
                    return null;
                },
                Map.of(
                        CommandProcessor.COMMAND_SCOPE,
                        Command.SCOPE,
                        CommandProcessor.COMMAND_FUNCTION,
                        command.name()));
    }

    private static boolean hasInput(InputStream keyboard) {
        try {
            return keyboard.available() > 0;
        } catch (IOException closed) {
            return true;
        }
    }
}
