package io.v4l2jmx.launcher;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The framework's storage, which lasts for one run, so that an upgrade or a crash can leave nothing stale in it.
 *
 * @param folder a private folder under {@code java.io.tmpdir}
 */
record FrameworkCache(Path folder) {
    private static final String PREFIX = "v4l2-jmx-cache-";
    private static final Pattern NAME = Pattern.compile(PREFIX + "(\\d{1,9})-\\d+");

    static FrameworkCache create() throws IOException {
        FrameworkCache cache = new FrameworkCache(
                Files.createTempDirectory(PREFIX + ProcessHandle.current().pid() + "-"));
        try (Stream<Path> siblings = Files.list(cache.folder.resolve(".."))) {
            for (Path sibling : siblings.filter(cache::wasAbandoned).toList()) {
                new FrameworkCache(sibling).delete();
            }
        } catch (IOException | UncheckedIOException e) {
            System.err.println("v4l2-jmx: an earlier run's cache stays: " + e);
        }
        return cache;
    }

    /** A killed run leaves its cache, and a gateway's /tmp is often RAM. */
    private boolean wasAbandoned(Path other) {
        Matcher name = NAME.matcher(other.getFileName().toString());
        try {
            return name.matches()
                    && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()
                    && Files.getOwner(other, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(folder));
        } catch (IOException gone) {
            return false;
        }
    }

    void delete() throws IOException {
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }
}
