package io.v4l2jmx.profiles.store;

import io.v4l2jmx.api.ProfileException;
import io.v4l2jmx.profiles.format.Profile;
import java.util.Optional;

/**
 * What is known under one profile's name.
 *
 * @param profile the last version that could be read
 * @param error what is wrong with the present version
 */
public record StoredProfile(Optional<Profile> profile, Optional<String> error) {
    /** Reads a profile. */
    @FunctionalInterface
    public interface Reader {
        /** Returns it, or says why not. */
        Profile read() throws ProfileException;
    }

    /** Reads a new version. If that is broken, the previous one stays in use. */
    public static StoredProfile of(Reader reader, Optional<Profile> previous) {
        try {
            return new StoredProfile(Optional.of(reader.read()), Optional.empty());
        } catch (ProfileException e) {
            return new StoredProfile(
                    previous,
                    Optional.of(e.getMessage() + (previous.isPresent() ? "; its last good version stays in use" : "")));
        }
    }
}
