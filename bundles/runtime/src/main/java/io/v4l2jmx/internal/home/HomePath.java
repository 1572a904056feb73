package io.v4l2jmx.internal.home;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where the home folder is. The launcher uses this class too, so it needs nothing but the JDK. */
public final class HomePath {
    /** The framework or system property that names the folder. */
    public static final String PROPERTY = "v4l2.home";

    private HomePath() {}

    /** Returns {@code home}, the value of {@value #PROPERTY}; without it, {@code etc/v4l2} in Karaf and {@code ~/.v4l2-jmx} elsewhere. */
    public static Path of(@Nullable String home, @Nullable String karafEtc) {
        if (home != null) {
            return Path.of(home).toAbsolutePath().normalize();
        }

        return karafEtc != null ? Path.of(karafEtc, "v4l2") : Path.of(System.getProperty("user.home"), ".v4l2-jmx");
    }
}
