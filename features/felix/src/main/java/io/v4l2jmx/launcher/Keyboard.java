package io.v4l2jmx.launcher;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Detects whether standard input is an interactive terminal. */
final class Keyboard {
    private Keyboard() {}

    /** A job in the background has a terminal too, but would be stopped for reading from it. */
    static boolean isInForeground() {
        try {
            String input = Files.readSymbolicLink(Path.of("/proc/self/fd/0")).toString();
            String stat = Files.readString(Path.of("/proc/self/stat"), StandardCharsets.ISO_8859_1);
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            String ownGroup = fields[2];
            String foregroundGroup = fields[5];
            return input.matches("/dev/(pts/|tty).*") && ownGroup.equals(foregroundGroup);
        } catch (IOException noProc) {
            return false;
        }
    }
}
