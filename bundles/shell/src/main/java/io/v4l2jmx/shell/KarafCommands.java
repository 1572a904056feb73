package io.v4l2jmx.shell;

import io.v4l2jmx.internal.log.Caller;
import io.v4l2jmx.internal.log.Login;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.console.Candidate;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Parser;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Registers the commands with Karaf's shell, which applies its access rules to each. Outside Karaf there is no
 * SessionFactory service, so this component is never activated.
 */
@Component(service = {})
public final class KarafCommands {
    private final SessionFactory sessions;
    private final List<KarafCommand> registered;

    /** Registers the commands. */
    @Activate
    public KarafCommands(@Reference SessionFactory sessions, @Reference Commands commands) {
        this.sessions = sessions;
        registered = commands.all().stream()
                .map(command -> new KarafCommand(commands, command))
                .toList();
        registered.forEach(sessions.getRegistry()::register);
    }

    @Deactivate
    void deactivate() {
        registered.forEach(sessions.getRegistry()::unregister);
    }

    private record KarafCommand(Commands commands, Command command)
            implements org.apache.karaf.shell.api.console.Command {
        @Override
        public String getScope() {
            return Command.SCOPE;
        }

        @Override
        public String getName() {
            return command.name();
        }

        @Override
        public String getDescription() {
            return command.description();
        }

        @Override
        public Completer getCompleter(boolean scoped) {
            return new Completion(commands, command, scoped);
        }

        @Override
        public @Nullable Parser getParser() {
            return null;
        }

        @Override
        public @Nullable Object execute(Session session, List<Object> arguments) {
            Caller.as(Login.name(), () -> {
                command.run(arguments, Optional.empty(), new SessionOutput(session.getConsole()));
                return command;
            });
            return null;
        }
    }

    /**
     * Prints to {@code System.out}, but makes {@link #checkError} flush and check the session's console too. The
     * shell's pipes between a command and an SSH channel pass on neither a flush nor a write error.
     */
    private static final class SessionOutput extends PrintStream {
        private final PrintStream console;

        SessionOutput(PrintStream console) {
            super(System.out);
            this.console = console;
        }

        @Override
        public boolean checkError() {
            return System.out.checkError() || console.checkError();
        }
    }

    private record Completion(Commands commands, Command command, boolean scoped) implements Completer {
        @Override
        public int complete(Session session, CommandLine line, List<String> candidates) {
            List<String> words = List.of(line.getArguments());
            int index = line.getCursorArgumentIndex();
            String typed = index < words.size()
                    ? words.get(index)
                            .substring(
                                    0,
                                    Math.min(
                                            line.getArgumentPosition(),
                                            words.get(index).length()))
                    : "";
            String fullName = Command.SCOPE + ":" + command.name();
            if (index == 0) {
                Stream.of(scoped ? command.name() : fullName)
                        .filter(name -> name.startsWith(typed))
                        .forEach(candidates::add);
            } else if (words.get(0).equals(fullName)
                    || session.resolveCommand(words.get(0)).equals(fullName)) {
                candidates.addAll(commands.complete(command, words.subList(1, Math.min(index, words.size())), typed));
            }
            return candidates.isEmpty() ? -1 : line.getBufferPosition() - typed.length();
        }

        @Override
        public void completeCandidates(Session session, CommandLine line, List<Candidate> candidates) {
            List<String> words = new ArrayList<>();
            complete(session, line, words);
            words.forEach(word -> candidates.add(new Candidate(word, !word.endsWith("="))));
        }
    }
}
