package io.v4l2jmx.launcher;

import io.v4l2jmx.internal.home.HomeLock;
import io.v4l2jmx.internal.home.HomePath;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.launch.Framework;
import org.osgi.service.condition.Condition;

/** Felix, from its start until the JVM is told to end. */
final class FelixContainer {
    private static final long STOP_MILLIS = 15_000;

    /** In the order of starting: configuration is loaded before the back ends look for nodes, and the registry is last. */
    private static final List<String> BUNDLES = List.of(
            "slf4j-api",
            "slf4j-simple",
            "org.osgi.util.function",
            "org.osgi.util.promise",
            "org.osgi.service.component",
            "org.apache.felix.configadmin",
            "org.apache.felix.scr",
            "jna",
            "nanojson",
            "v4l2-jmx-api",
            "v4l2-jmx-controls",
            "v4l2-jmx-runtime",
            "v4l2-jmx-standalone",
            "v4l2-jmx-linux",
            "v4l2-jmx-simulator",
            "v4l2-jmx-jmx",
            "v4l2-jmx-profiles",
            "v4l2-jmx-registry");

    private static final List<String> CONSOLE = List.of("org.apache.felix.gogo.runtime", "v4l2-jmx-shell");

    private FelixContainer() {}

    static void run(Map<String, String> properties)
            throws IOException, BundleException, InterruptedException, HomeLock.HeldException {
        HomeLock homeLock = HomeLock.acquire(HomePath.of(key -> properties.getOrDefault(key, System.getProperty(key))));
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.showThreadName", "false");
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.showLogName", "false");
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.showDateTime", "true");
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.dateTimeFormat", "yyyy-MM-dd HH:mm:ss");

        FrameworkCache cache = FrameworkCache.create(Path.of(System.getProperty("java.io.tmpdir")));
        // JNA would unpack its library into the user's home folder, which a service may not have.
        System.getProperties().putIfAbsent("jna.tmpdir", cache.folder().toString());
        Map<String, String> configuration = new HashMap<>(properties);
        configuration.put(Constants.FRAMEWORK_STORAGE, cache.folder().toString());
        configuration.put(HomeLock.HELD_BY_LAUNCHER, "true");
        configuration.put("felix.service.urlhandlers", "false");
        Framework felix = new FrameworkFactory().newFramework(configuration);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(felix, cache, homeLock), "v4l2-shutdown"));

        felix.start();
        List<Bundle> bundles = new ArrayList<>();
        List<String> names = new ArrayList<>(properties.containsKey("v4l2.console") ? CONSOLE : List.of());
        names.addAll(BUNDLES);
        for (String name : names) {
            try (InputStream content = FelixContainer.class.getResourceAsStream("/bundles/" + name + ".jar")) {
                bundles.add(felix.getBundleContext().installBundle(name, content));
            }
        }
        for (Bundle bundle : bundles) {
            bundle.start();
        }
        // The greeting and the console wait for this, so that a script finds every command.
        felix.getBundleContext()
                .registerService(
                        Condition.class,
                        Condition.INSTANCE,
                        FrameworkUtil.asDictionary(Map.of(Condition.CONDITION_ID, "io.v4l2jmx.started")));
        felix.waitForStop(0);
    }

    private static void stop(Framework felix, FrameworkCache cache, HomeLock homeLock) {
        try (homeLock) {
            felix.stop();
            felix.waitForStop(STOP_MILLIS);
            cache.delete();
        } catch (BundleException | IOException | InterruptedException e) {
            System.err.println("v4l2-jmx: did not stop cleanly: " + e);
        }
    }
}
