package io.v4l2jmx.shell;

import io.v4l2jmx.internal.command.NamedFile;
import io.v4l2jmx.internal.command.Terminal;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.felix.service.command.Job;

/** The terminal of a command in Gogo, or in Karaf's shell, which is built on it. Both redirect System.out for each thread. */
final class GogoTerminal implements Terminal {
    private final PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    private final PrintStream err;
    private final String stopKey;
    private final BooleanSupplier stopped;

    GogoTerminal(PrintStream remarks, String stopKey, BooleanSupplier stopped) {
        err = new PrintStream(remarks, true, StandardCharsets.UTF_8);
        this.stopKey = stopKey;
        this.stopped = stopped;
    }

    /** Returns the arguments of the command that this thread runs, with each quoted value as it was typed. */
    static List<String> words(List<?> arguments) {
        Job job = Job.Utils.current();
        return QuotedArguments.restore(
                arguments.stream().map(String::valueOf).toList(),
                job == null ? "" : job.command().toString());
    }

    @Override
    public PrintStream out() {
        return out;
    }

    @Override
    public PrintStream err() {
        return err;
    }

    @Override
    public String beginStoppable() {
        return stopKey;
    }

    @Override
    public boolean isStopped() {
        return System.out.checkError() || stopped.getAsBoolean();
    }

    @Override
    public byte[] read(String file) throws IOException {
        return NamedFile.read(file);
    }
}
