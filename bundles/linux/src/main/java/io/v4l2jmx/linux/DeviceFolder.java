package io.v4l2jmx.linux;

import io.v4l2jmx.internal.files.Folders;
import io.v4l2jmx.spi.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The nodes in /dev that the configuration lets through. */
final class DeviceFolder {
    private final Path folder;
    private final NamePatterns include;
    private final NamePatterns exclude;
    private final Function<Path, Optional<Node>> node;

    DeviceFolder(Path folder, NamePatterns include, NamePatterns exclude, Function<Path, Optional<Node>> node) {
        this.folder = folder;
        this.include = include;
        this.exclude = exclude;
        this.node = node;
    }

    List<Node> nodes() throws IOException {
        return Folders.entries(folder).values().stream()
                .filter(path -> include.match(path) && !Files.isDirectory(path) && !isExcludedOrAlias(path))
                .flatMap(path -> node.apply(path).stream())
                .toList();
    }

    /** A udev rule's link such as video-front is not a second camera, and no way around an exclusion. */
    private boolean isExcludedOrAlias(Path path) {
        if (exclude.match(path)) {
            return true;
        }
        try {
            Path target = path.toRealPath();
            return Files.isSymbolicLink(path)
                    && folder.toRealPath().equals(target.getParent())
                    && (include.match(target) || exclude.match(target));
        } catch (IOException dangling) {
            return true;
        }
    }

    Path path() {
        return folder;
    }
}
