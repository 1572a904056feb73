package io.v4l2jmx.internal.home;

import io.v4l2jmx.internal.files.Folders;
import java.util.Collections;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The settled state of a folder's files. Immutable.
 *
 * @param files by file name; a file that is not among them is absent, provided that the folder was {@code listed}
 * @param listed false if the folder has been unreadable since the start, so that any file may exist
 * @param problem what is wrong with the folder itself
 */
public record FolderSnapshot(SortedMap<String, FileState> files, boolean listed, Optional<String> problem) {
    /** Copies the map. */
    public FolderSnapshot {
        files = Collections.unmodifiableSortedMap(new TreeMap<>(files));
    }

    /** Returns the files that have this ending, by their name without it. */
    public SortedMap<String, FileState> byStem(String ending) {
        SortedMap<String, FileState> found = new TreeMap<>();
        files.forEach((name, file) -> Folders.stem(name, ending).ifPresent(stem -> found.put(stem, file)));
        return found;
    }
}
