package io.v4l2jmx.profiles.store;

import io.v4l2jmx.internal.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.stream.Stream;

/** Asks /proc whether a file is still being written. The JDK's watch does not report a writer's close. */
final class OpenFiles {
    private OpenFiles() {}

    /** Sees this user's processes, or everyone's for root. */
    static boolean hasWriter(Path file) {
        try {
            Path real = file.toRealPath();
            return Folders.entries(Path.of("/proc")).entrySet().stream()
                    .filter(process -> Character.isDigit(process.getKey().charAt(0)))
                    .flatMap(process -> descriptors(process.getValue()))
                    .anyMatch(descriptor -> writes(descriptor, real));
        } catch (IOException unknown) {
            return false;
        }
    }

    private static Stream<Path> descriptors(Path process) {
        try {
            return Folders.entries(process.resolve("fd")).values().stream();
        } catch (IOException notOurs) {
            return Stream.empty();
        }
    }

    private static boolean writes(Path descriptor, Path file) {
        try {
            return Files.readSymbolicLink(descriptor).equals(file)
                    && Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
                            .contains(PosixFilePermission.OWNER_WRITE);
        } catch (IOException closed) {
            return false;
        }
    }
}
