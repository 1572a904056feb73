package io.v4l2jmx.internal.osgi;

import java.nio.file.Path;
import org.osgi.framework.BundleContext;

/** The folder that holds the product's files. */
public final class Home {
    private Home() {}

    /** Returns {@code v4l2.home}; without it, {@code etc/v4l2} in Karaf and {@code ~/.v4l2-jmx} elsewhere. */
    public static Path of(BundleContext context) {
        String home = context.getProperty("v4l2.home");
        if (home != null) {
            return Path.of(home).toAbsolutePath().normalize();
        }
        String karafEtc = context.getProperty("karaf.etc");
        return karafEtc != null ? Path.of(karafEtc, "v4l2") : Path.of(System.getProperty("user.home"), ".v4l2-jmx");
    }
}
