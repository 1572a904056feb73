package io.v4l2jmx.itest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The JDKs that are installed beside the one in use. */
public final class Jdks {
    private Jdks() {}

    /** Returns the {@code java} command of each, by version, from 17 on. */
    public static NavigableMap<Integer, String> installed() throws IOException {
        NavigableMap<Integer, String> commands = new TreeMap<>();
        try (Stream<Path> jdks =
                Files.list(Path.of(System.getProperty("java.home")).getParent())) {
            for (Path jdk : jdks.toList()) {
                Path java = jdk.resolve("bin/java");
                Path release = jdk.resolve("release");
                if (Files.exists(java) && Files.exists(release)) {
                    String version = Files.readString(release).replaceAll("(?s).*JAVA_VERSION=\"(\\d+).*", "$1");
                    commands.put(Integer.valueOf(version), java.toString());
                }
            }
        }
        return commands.tailMap(17, true);
    }
}
