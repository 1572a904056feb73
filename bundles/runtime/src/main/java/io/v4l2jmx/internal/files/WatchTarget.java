package io.v4l2jmx.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Some entries of a directory that are watched.
 *
 * @param directory the directory
 * @param names selects the entries by name
 */
public record WatchTarget(Path directory, Predicate<String> names) {
    /** Linux's own limit. */
    private static final int MAX_LINKS = 40;

    /** Returns what must be watched to follow a folder: its entries, and its own creation, removal or replacement. */
    public static List<WatchTarget> ofFolder(Path folder, Predicate<String> names) {
        List<WatchTarget> targets = new ArrayList<>(readable(leadingTo(folder)));
        if (Files.isDirectory(folder)) {
            targets.add(new WatchTarget(folder, names));
        }
        return targets;
    }

    /** Returns what must be watched to follow a symbolic link: its target, and the replacement of the target's folder. */
    public static List<WatchTarget> ofLink(Path link) {
        List<WatchTarget> targets = leadingTo(link);
        targets.addAll(readable(leadingTo(targets.get(targets.size() - 1).directory())));
        return targets;
    }

    /** Resolves a path as the kernel does. Returns each link on the way, and the last entry or the first missing one. */
    private static List<WatchTarget> leadingTo(Path path) {
        List<WatchTarget> targets = new ArrayList<>();
        Path rest = path.toAbsolutePath();
        Path directory = rest;
        while (true) {
            directory = Objects.requireNonNullElse(rest.getRoot(), directory);
            int count = rest.getNameCount();
            Path entry =
                    count == 0 ? directory : directory.resolve(rest.getName(0)).normalize();
            Optional<Path> linked = targets.size() < MAX_LINKS ? linkTarget(entry) : Optional.empty();
            boolean last = count <= 1 || !Files.isDirectory(entry);
            if (linked.isPresent() || last) {
                targets.add(new WatchTarget(
                        Objects.requireNonNullElse(entry.getParent(), entry),
                        String.valueOf(entry.getFileName())::equals));
            }
            if (linked.isPresent()) {
                rest = count > 1 ? linked.get().resolve(rest.subpath(1, count)) : linked.get();
            } else if (last) {
                return targets;
            } else {
                directory = entry;
                rest = rest.subpath(1, count);
            }
        }
    }

    private static Optional<Path> linkTarget(Path entry) {
        try {
            return Files.isSymbolicLink(entry) ? Optional.of(Files.readSymbolicLink(entry)) : Optional.empty();
        } catch (IOException vanished) {
            return Optional.empty();
        }
    }

    /** A parent that may be entered but not listed cannot be watched, and is not worth polling for. */
    private static List<WatchTarget> readable(List<WatchTarget> targets) {
        return targets.stream()
                .filter(target -> Files.isReadable(target.directory()))
                .toList();
    }
}
