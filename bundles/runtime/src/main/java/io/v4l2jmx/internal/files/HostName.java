package io.v4l2jmx.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The name of this machine. */
public final class HostName {
    private HostName() {}

    /** Returns the kernel's host name. The JDK's way asks DNS, which may be slow or down. */
    public static String get() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException noProc) {
            return "localhost";
        }
    }
}
