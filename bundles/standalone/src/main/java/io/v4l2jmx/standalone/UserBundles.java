package io.v4l2jmx.standalone;

import io.v4l2jmx.internal.files.Folders;
import io.v4l2jmx.internal.files.TextFile;
import io.v4l2jmx.internal.home.Home;
import io.v4l2jmx.internal.log.Log;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Starts the user's own bundles, from {@code bundles/*.jar} in the home folder. One that fails costs only itself. */
@Component(service = {})
public final class UserBundles {
    private static final Log LOG = Log.of(UserBundles.class);

    /** Installs them all before it starts any, since they may need each other. */
    @Activate
    public UserBundles(BundleContext context, @Reference Home home) {
        List<Bundle> installed = new ArrayList<>();
        for (Path jar : jars(home.path().resolve("bundles"))) {
            try (InputStream content = Files.newInputStream(jar)) {
                Bundle bundle = context.installBundle(jar.toString(), content);
                installed.add(bundle);
                if (isPlainJar(bundle)) {
                    LOG.warn(
                            "{} is a plain jar, so none of its code runs: its manifest has no Bundle-SymbolicName."
                                    + " Build it as an OSGi bundle with bnd; docs/api.md has a pom for that",
                            jar);
                }
            } catch (IOException | BundleException e) {
                LOG.error("{} cannot be installed: {}", jar, e.toString());
            }
        }
        for (Bundle bundle : installed) {
            try {
                if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
                    bundle.start();
                }
            } catch (BundleException e) {
                LOG.error("{} cannot be started: {}", bundle.getLocation(), e.toString());
            }
        }
    }

    /** Felix installs a jar without a symbolic name as an OSGi R3 bundle, which works if it has one of these headers. */
    private static boolean isPlainJar(Bundle bundle) {
        return bundle.getSymbolicName() == null
                && Stream.of(Constants.BUNDLE_ACTIVATOR, Constants.EXPORT_PACKAGE, "Service-Component")
                        .allMatch(header -> bundle.getHeaders().get(header) == null);
    }

    private static List<Path> jars(Path folder) {
        try {
            SortedMap<String, Path> entries = Folders.entries(folder);
            entries.keySet().removeIf(name -> Folders.stem(name, ".jar").isEmpty());
            return List.copyOf(entries.values());
        } catch (IOException e) {
            LOG.error("{} cannot be read: {}", folder, TextFile.cause(e));
            return List.of();
        }
    }
}
