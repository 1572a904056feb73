package io.v4l2jmx.profiles.store;

import io.v4l2jmx.api.ProfileException;
import io.v4l2jmx.internal.files.Folders;
import io.v4l2jmx.internal.files.TextFile;
import io.v4l2jmx.internal.log.Log;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.profiles.format.Profile;
import io.v4l2jmx.profiles.format.ProfileParser;
import io.v4l2jmx.profiles.format.ProfileWriter;
import io.v4l2jmx.profiles.format.SavedSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The {@code NAME.profile} files. An edit counts once its writer has finished, and a broken one changes nothing. */
public final class ProfileFolder {
    private static final Log LOG = Log.of(ProfileFolder.class);
    private static final String ENDING = ".profile";
    private static final Pattern NEW_NAME = Pattern.compile("[A-Za-z0-9]([\\w .-]{0,62}[\\w-])?");

    /** A file without its last newline may be cut off in mid-number, so it must rest for longer than others. */
    private static final Duration REST_IF_CUT = Duration.ofSeconds(2);

    private static final Duration REST = Duration.ofMillis(200);

    private final Path folder;
    private final Map<String, Known> known = new TreeMap<>();
    private final Map<String, Sighting> unsettled = new HashMap<>();
    private volatile Map<String, StoredProfile> sources = Map.of();
    private volatile @Nullable String problem;

    private record Known(Path file, String text, StoredProfile source) {}

    private record Sighting(Path file, String text, long since) {}

    /** Reads the folder, which need not exist. */
    public ProfileFolder(Path folder) {
        this.folder = folder;
        scan((name, sighting) -> true);
    }

    /** Returns the profiles by name. */
    public Map<String, StoredProfile> sources() {
        return sources;
    }

    /** Returns why the folder cannot be read, if so. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** Takes in what has changed, and returns whether some file must be looked at again soon. */
    public boolean reload() {
        return scan((name, sighting) -> hasRested(sighting) && isClosed(sighting));
    }

    /** Reads one profile's file without waiting for it to rest, because a user has asked for it. */
    public void refresh(String name) {
        scan((other, sighting) -> other.equals(name) && isClosed(sighting));
    }

    /** Replaces or creates a profile's file. */
    public synchronized Profile save(String name, SavedSettings snapshot) throws ProfileException {
        Known old = known.get(name);
        if (old == null && !NEW_NAME.matcher(name).matches()) {
            throw new ProfileException(
                    Quotes.excerpt(name)
                            + " cannot name a profile; use up to 64 of A-Z, a-z, 0-9, space, dot, hyphen and underscore, and begin with a letter or a digit");
        }
        Path file = old == null ? folder.resolve(name + ENDING) : old.file();
        try {
            String text = ProfileWriter.write(label(file), Files.exists(file) ? TextFile.read(file) : "", snapshot);
            if (text.getBytes(StandardCharsets.UTF_8).length > TextFile.MAX_BYTES) {
                throw new IOException("it would be larger than the limit of 1 MiB");
            }
            AtomicFile.write(file, text);
            take(name, file, text);
            publish();
            return ProfileParser.parse(name, label(file), text);
        } catch (IOException e) {
            throw new ProfileException(Quotes.printable(file + " cannot be saved: " + TextFile.cause(e)));
        }
    }

    /** Deletes the file of a profile that is among the {@link #sources}. */
    public synchronized void delete(String name) throws ProfileException {
        Known old = known.get(name);
        if (old != null) {
            try {
                AtomicFile.delete(old.file());
            } catch (IOException e) {
                throw new ProfileException(Quotes.printable(old.file() + " cannot be deleted: " + TextFile.cause(e)));
            }
            known.remove(name);
            publish();
        }
    }

    private synchronized boolean scan(BiPredicate<String, Sighting> isReady) {
        try {
            Map<String, Path> files = Folders.files(folder, ENDING);
            problem = null;
            known.keySet().retainAll(files.keySet());
            unsettled.keySet().retainAll(files.keySet());
            files.forEach((name, file) -> look(name, file, isReady));
            publish();
        } catch (IOException e) {
            problem = folder + " cannot be read: " + TextFile.cause(e);
            unsettled.clear();
        }
        return !unsettled.isEmpty();
    }

    private void look(String name, Path file, BiPredicate<String, Sighting> isReady) {
        Sighting earlier = unsettled.remove(name);
        Known old = known.get(name);
        try {
            String text = TextFile.read(file);
            if (old != null && old.text().equals(text)) {
                return;
            }
            Sighting sighting = earlier != null && earlier.text().equals(text)
                    ? earlier
                    : new Sighting(file, text, System.nanoTime());
            if (!isReady.test(name, sighting)) {
                unsettled.put(name, sighting);
            } else {
                take(name, file, text);
            }
        } catch (IOException e) {
            take(name, file, "\0", () -> {
                throw new ProfileException(label(file) + " cannot be read: " + TextFile.cause(e));
            });
        }
    }

    private static boolean hasRested(Sighting sighting) {
        Duration rest = sighting.text().endsWith("\n") ? REST : REST_IF_CUT;
        return System.nanoTime() - sighting.since() >= rest.toNanos();
    }

    private static boolean isClosed(Sighting sighting) {
        return !OpenFiles.hasWriter(sighting.file());
    }

    private void take(String name, Path file, String text) {
        take(name, file, text, () -> ProfileParser.parse(name, label(file), text));
    }

    private void take(String name, Path file, String text, StoredProfile.Reader reader) {
        Optional<StoredProfile> old = Optional.ofNullable(known.get(name)).map(Known::source);
        StoredProfile source = StoredProfile.of(reader, old.flatMap(StoredProfile::profile));
        known.put(name, new Known(file, text, source));
        source.error()
                .filter(any -> !source.error().equals(old.flatMap(StoredProfile::error)))
                .ifPresent(error -> LOG.error("{}", error));
    }

    private void publish() {
        sources = known.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(
                        Map.Entry::getKey, each -> each.getValue().source()));
    }

    private static String label(Path file) {
        return Quotes.printable(String.valueOf(file.getFileName()));
    }
}
