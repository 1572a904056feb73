package io.v4l2jmx.standalone;

import io.v4l2jmx.internal.files.Folders;
import io.v4l2jmx.internal.log.Log;
import io.v4l2jmx.internal.osgi.Home;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/** Starts the user's own bundles, from {@code bundles/*.jar} in the home folder. One that fails costs only itself. */
@Component(service = {})
public final class UserBundles {
    private static final Log LOG = Log.of(UserBundles.class);

    /** Installs them all before it starts any, since they may need each other. */
    @Activate
    public UserBundles(BundleContext context) throws IOException {
        List<Bundle> installed = new ArrayList<>();
        for (Path jar :
                Folders.files(Home.of(context).resolve("bundles"), ".jar").values()) {
            try (InputStream content = Files.newInputStream(jar)) {
                installed.add(context.installBundle(jar.toString(), content));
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
}
