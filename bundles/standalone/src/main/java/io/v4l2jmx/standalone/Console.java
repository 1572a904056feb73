package io.v4l2jmx.standalone;

import io.v4l2jmx.internal.concurrent.DaemonThreads;
import io.v4l2jmx.internal.log.Log;
import io.v4l2jmx.internal.osgi.StartupWork;
import io.v4l2jmx.internal.text.Quotes;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/** A Gogo session on standard input. The launcher installs Gogo only when a console is wanted. */
@Component(service = {})
public final class Console {
    private static final Log LOG = Log.of(Console.class);
    private static final Set<String> EXIT_WORDS = Set.of("exit", "quit");

    private final CommandProcessor gogo;
    private final Greeting greeting;
    private final boolean terminal;

    /** Gogo has replaced System.in and System.out with streams that lead to the session's, so a session cannot use them. */
    private final InputStream input = new FileInputStream(FileDescriptor.in);

    @Reference(policy = ReferencePolicy.DYNAMIC)
    private final List<StartupWork> startupWork = new CopyOnWriteArrayList<>();

    /** Creates the component. */
    @Activate
    public Console(BundleContext context, @Reference CommandProcessor gogo, @Reference Greeting greeting) {
        this.greeting = greeting;
        this.gogo = gogo;
        terminal = "terminal".equals(context.getProperty("v4l2.console"));
    }

    /** Starts reading once the devices have been found and have their profiles, so that a script's commands come last. */
    @Activate
    void start() {
        DaemonThreads.create("console", () -> {
                    greeting.awaitEnd();
                    startupWork.forEach(StartupWork::await);
                    System.exit(runSession() || terminal ? 0 : 1);
                })
                .start();
    }

    /** Returns whether every command succeeded. */
    private boolean runSession() {
        boolean succeeded = true;
        CommandSession session = gogo.createSession(
                input, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err));
        try {
            session.put("SCOPE", "v4l2:*");
            if (terminal) {
                System.out.println("Type help for the commands, and exit or Ctrl-C to stop.");
            }
            for (String line = readLine(); line != null && !EXIT_WORDS.contains(line.strip()); line = readLine()) {
                succeeded &= execute(session, line);
            }
        } catch (IOException e) {
            LOG.error("The console cannot be read", e);
            return false;
        }
        return succeeded;
    }

    /** Reads no further than the line's end, since a command may wait for the next one. */
    private @Nullable String readLine() throws IOException {
        if (terminal) {
            System.out.print("g! ");
            System.out.flush();
        }
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        int next = input.read();
        while (next >= 0 && next != '\n') {
            line.write(next);
            next = input.read();
        }
        // A script from Windows has a byte-order mark and carriage returns.
        return next < 0 && line.size() == 0
                ? null
                : line.toString(StandardCharsets.UTF_8).replaceAll("^\ufeff|\r$", "");
    }

    private static boolean execute(CommandSession session, String line) {
        try {
            Object result = session.execute(line);
            if (result != null) {
                System.out.println(session.format(result, Converter.INSPECT));
            }
            return true;
        } catch (Exception e) {
            System.err.println("Error: "
                    + Quotes.printable(Objects.requireNonNullElseGet(
                            e.getMessage(), () -> String.valueOf(e.getCause() == null ? e : e.getCause()))));
            return false;
        }
    }
}
