package io.v4l2jmx.internal.home;

import io.v4l2jmx.internal.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that some process has open for writing, read from /proc at the first question. The JDK's WatchService does
 * not report a writer's close. It sees the processes of this user, or all of them for root.
 */
final class OpenFiles {
    private @Nullable Set<Path> written;

    boolean hasWriter(Path file) {
        if (written == null) {
            written = entries(Path.of("/proc"))
                    .filter(process -> Character.isDigit(
                            String.valueOf(process.getFileName()).charAt(0)))
                    .flatMap(process -> entries(process.resolve("fd")))
                    .flatMap(OpenFiles::targetIfWritable)
                    .collect(Collectors.toSet());
        }
        try {
            return written.contains(file.toRealPath());
        } catch (IOException vanished) {
            return false;
        }
    }

    private static Stream<Path> entries(Path folder) {
        try {
            return Folders.entries(folder).values().stream();
        } catch (IOException notOurs) {
            return Stream.empty();
        }
    }

    /** The permissions of a descriptor's link show the mode in which it was opened. */
    private static Stream<Path> targetIfWritable(Path descriptor) {
        try {
            return Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
                            .contains(PosixFilePermission.OWNER_WRITE)
                    ? Stream.of(Files.readSymbolicLink(descriptor))
                    : Stream.empty();
        } catch (IOException closed) {
            return Stream.empty();
        }
    }
}
