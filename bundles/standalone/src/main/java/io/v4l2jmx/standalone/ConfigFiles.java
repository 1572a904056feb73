package io.v4l2jmx.standalone;

import io.v4l2jmx.internal.files.FolderWatch;
import io.v4l2jmx.internal.files.Folders;
import io.v4l2jmx.internal.files.TextFile;
import io.v4l2jmx.internal.log.Log;
import io.v4l2jmx.internal.osgi.Home;
import io.v4l2jmx.internal.osgi.Pids;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Feeds {@code etc/PID.cfg} and {@code etc/FACTORY~NAME.cfg} to Configuration Admin. Felix File Install would do it too,
 * but it wakes every two seconds, and starts too late to keep an excluded node from being opened.
 */
@Component(service = {})
public final class ConfigFiles {
    private static final Log LOG = Log.of(ConfigFiles.class);
    private static final Pattern PROFILE_PID = Pattern.compile(Pattern.quote(Pids.PROFILE) + "[~-].+");

    private final ConfigurationAdmin admin;
    private final Path folder;
    private final FolderWatch watch;
    private final Map<String, Map<String, String>> loaded = new HashMap<>();

    /** Loads the files before it returns, and so before the bundles that they configure are started. */
    @Activate
    public ConfigFiles(BundleContext context, @Reference ConfigurationAdmin admin) {
        this.admin = admin;
        folder = Home.of(context).resolve("etc");
        watch = FolderWatch.ofContents("watch-etc", folder, this::load);
        load();
        watch.start();
    }

    @Deactivate
    void deactivate() {
        watch.close();
    }

    private void load() {
        try {
            Map<String, Path> files = Folders.files(folder, ".cfg");
            for (String pid : List.copyOf(loaded.keySet())) {
                if (!files.containsKey(pid)) {
                    loaded.remove(pid);
                    configuration(pid).delete();
                }
            }
            files.forEach(this::load);
        } catch (IOException e) {
            LOG.error("{} cannot be read: {}", folder, TextFile.cause(e));
        }
    }

    private void load(String pid, Path file) {
        try {
            Map<String, String> properties = readOrFallBack(pid, file);
            if (!properties.equals(loaded.get(pid))) {
                if (pid.startsWith(Pids.PREFIX)
                        && !Pids.SINGLETONS.contains(pid)
                        && !PROFILE_PID.matcher(pid).matches()) {
                    LOG.error(
                            "{} configures nothing; the PIDs are {} and {}~NAME",
                            file,
                            String.join(", ", Pids.SINGLETONS),
                            Pids.PROFILE);
                }
                configuration(pid).update(FrameworkUtil.asDictionary(properties));
                loaded.put(pid, properties);
            }
        } catch (IOException e) {
            LOG.error("{} is ignored: {}", file, TextFile.cause(e));
        }
    }

    /** A broken edit leaves the earlier settings in force. Without any, the file may have been meant to forbid writes. */
    private Map<String, String> readOrFallBack(String pid, Path file) throws IOException {
        try {
            return read(file);
        } catch (IOException e) {
            if (!pid.equals(Pids.REGISTRY) || loaded.containsKey(pid)) {
                throw e;
            }
            LOG.error("{} cannot be used, so readOnly is on until it is mended: {}", file, TextFile.cause(e));
            return Map.of("readOnly", "true");
        }
    }

    private static Map<String, String> read(Path file) throws IOException {
        Properties parsed = new Properties();
        try {
            parsed.load(new StringReader(TextFile.read(file)));
        } catch (IllegalArgumentException e) {
            throw new IOException("a backslash before a u starts an escape of four hex digits; double it", e);
        }
        Map<String, String> properties = new HashMap<>();
        parsed.stringPropertyNames()
                .forEach(key -> properties.put(key, parsed.getProperty(key).strip()));
        if (properties.toString().indexOf('\ufffd') >= 0) {
            throw new IOException("it holds a character that is not valid UTF-8; save it as UTF-8");
        }
        return properties;
    }

    /** As in Karaf, a tilde or else a hyphen parts a factory's PID from the instance's name. */
    private Configuration configuration(String pid) throws IOException {
        int cut = pid.contains("~") ? pid.indexOf('~') : pid.indexOf('-');
        return cut > 0
                ? admin.getFactoryConfiguration(pid.substring(0, cut), pid.substring(cut + 1), "?")
                : admin.getConfiguration(pid, "?");
    }
}
