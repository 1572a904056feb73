package io.v4l2jmx.launcher;

import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;

/** A Gogo session on standard input. */
final class Console {
    private static final Set<String> EXIT_WORDS = Set.of("exit", "quit");

    /** Gogo replaces System.in and System.out with streams that lead to the session's, so a session cannot use them. */
    private final InputStream input = new FileInputStream(FileDescriptor.in);

    private final boolean terminal;
    private final BooleanSupplier stopping;

    /** While the process is stopping, as after Ctrl-C, the failure of the running command is no news. */
    Console(boolean terminal, BooleanSupplier stopping) {
        this.terminal = terminal;
        this.stopping = stopping;
    }

    /** Runs the commands until the input ends, and returns the exit status. */
    int run(CommandProcessor gogo) throws IOException {
        boolean succeeded = true;
        CommandSession session = gogo.createSession(
                input, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err));
        session.put("SCOPE", "v4l2:*");
        if (terminal) {
            System.out.println("Type help for the commands, and exit or Ctrl-C to stop.");
        }
        for (String line = readLine(); line != null && !EXIT_WORDS.contains(line.strip()); line = readLine()) {
            succeeded &= execute(session, line);
        }
        return succeeded || terminal ? 0 : 1;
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

    private boolean execute(CommandSession session, String line) {
        try {
            Object result = session.execute(line);
            if (result != null) {
                System.out.println(session.format(result, Converter.INSPECT));
            }
            return true;
        } catch (RemoteCommands.ReportedFailure e) {
            return false;
        } catch (Exception e) {
            if (stopping.getAsBoolean()) {
                return false;
            }
            String message = Objects.requireNonNullElseGet(
                    e.getMessage(), () -> String.valueOf(e.getCause() == null ? e : e.getCause()));
            // Our own failures are IllegalArgumentExceptions. Any other comes from Gogo, which gives braces and
            // parentheses a meaning.
            boolean needsQuotes = (!(e instanceof IllegalArgumentException) || message.startsWith("Command not found"))
                    && line.matches(".*=\\s*[{(].*");
            System.err.println("Error: " + message.replaceAll("\\p{C}", "?")
                    + (needsQuotes ? "; quote a value with braces or parentheses, as in 'key={1,2}'" : ""));
            return false;
        }
    }
}
