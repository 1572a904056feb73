package io.v4l2jmx.internal.files;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;

/** Lists folders that may not exist. */
public final class Folders {
    private Folders() {}

    /** Returns a folder's entries by name; none if the folder does not exist. */
    public static SortedMap<String, Path> entries(Path folder) throws IOException {
        SortedMap<String, Path> entries = new TreeMap<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
            stream.forEach(entry -> entries.put(entry.getFileName().toString(), entry));
        } catch (NoSuchFileException absent) {
            entries.clear();
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
        return entries;
    }

    /** Returns the files with an ending, in any letter case, by their name without it. Hidden files are editors'. */
    public static SortedMap<String, Path> files(Path folder, String ending) throws IOException {
        SortedMap<String, Path> files = new TreeMap<>();
        entries(folder).forEach((name, path) -> {
            int stem = name.length() - ending.length();
            if (!name.startsWith(".") && name.regionMatches(true, stem, ending, 0, ending.length())) {
                files.put(name.substring(0, stem), path);
            }
        });
        return files;
    }
}
