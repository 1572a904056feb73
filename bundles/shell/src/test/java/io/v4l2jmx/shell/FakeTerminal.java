package io.v4l2jmx.shell;

import io.v4l2jmx.internal.command.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A terminal that keeps what is printed. */
final class FakeTerminal implements Terminal {
    final Map<String, String> files = new HashMap<>();
    BooleanSupplier stopped = () -> true;

    private final ByteArrayOutputStream results = new ByteArrayOutputStream();
    private final ByteArrayOutputStream remarks = new ByteArrayOutputStream();
    private final PrintStream out = new PrintStream(results, true, StandardCharsets.UTF_8);
    private final PrintStream err = new PrintStream(remarks, true, StandardCharsets.UTF_8);

    String results() {
        return results.toString(StandardCharsets.UTF_8);
    }

    String remarks() {
        return remarks.toString(StandardCharsets.UTF_8);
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
        return "Enter";
    }

    @Override
    public boolean isStopped() {
        return stopped.getAsBoolean();
    }

    @Override
    public byte[] read(String file) throws IOException {
        return Optional.ofNullable(files.get(file))
                .orElseThrow(() -> new IOException("no such file"))
                .getBytes(StandardCharsets.UTF_8);
    }
}
