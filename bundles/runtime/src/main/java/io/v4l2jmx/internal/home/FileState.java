package io.v4l2jmx.internal.home;

import io.v4l2jmx.internal.files.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A file that exists. With neither text nor error, it is new and has not settled yet.
 *
 * @param path the entry in its folder, which may be a link
 * @param text the last content that was read whole; empty if there has been none
 * @param error why the present content cannot be used, such as {@code permission denied}
 */
public record FileState(Path path, Optional<String> text, Optional<String> error) {
    static FileState read(Path path) {
        try {
            return new FileState(path, Optional.of(TextFile.read(path)), Optional.empty());
        } catch (IOException e) {
            boolean dangling = e instanceof NoSuchFileException && Files.isSymbolicLink(path);
            return new FileState(
                    path,
                    Optional.empty(),
                    Optional.of(dangling ? "it is a link to a missing file" : TextFile.cause(e)));
        }
    }

    /** Returns a line that names the file and the error, if there is one. */
    public Optional<String> problem() {
        return error.map(cause ->
                path + " cannot be read: " + cause + (text.isPresent() ? "; its last good version stays in use" : ""));
    }
}
