package io.v4l2jmx.launcher;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps text whole where the locale is not UTF-8, as under cron. Java 17 would turn it into question marks. */
final class Utf8 {
    private Utf8() {}

    private static final class StandardStream extends PrintStream {
        StandardStream(FileDescriptor descriptor) {
            super(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
        }

        /** Every line of the log comes this way. PrintStream would pass it through two writers and an encoder. */
        @Override
        public void println(@Nullable String line) {
            byte[] bytes = String.valueOf(line).concat("\n").getBytes(StandardCharsets.UTF_8);
            write(bytes, 0, bytes.length);
        }
    }

    static void useForStandardStreams() {
        System.setOut(new StandardStream(FileDescriptor.out));
        System.setErr(new StandardStream(FileDescriptor.err));
    }

    /** Returns the arguments, read again from the kernel if the JVM could not decode them. */
    static List<String> arguments(String[] decoded) {
        if (String.join("", decoded).indexOf('\ufffd') < 0) {
            return Arrays.asList(decoded);
        }
        try {
            String raw = new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), StandardCharsets.UTF_8);
            List<String> all = Arrays.asList(raw.substring(0, raw.length() - 1).split("\0", -1));
            return all.size() > decoded.length
                    ? all.subList(all.size() - decoded.length, all.size())
                    : Arrays.asList(decoded);
        } catch (IOException noProc) {
            return Arrays.asList(decoded);
        }
    }
}
