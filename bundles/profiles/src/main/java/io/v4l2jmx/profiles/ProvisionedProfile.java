package io.v4l2jmx.profiles;

import io.v4l2jmx.internal.log.Log;
import io.v4l2jmx.internal.osgi.Pids;
import io.v4l2jmx.internal.osgi.Settings;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.profiles.format.ProfileParser;
import io.v4l2jmx.profiles.store.StoredProfile;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.osgi.framework.Constants;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/** A profile that a factory configuration supplies. */
@Component(
        service = ProvisionedProfile.class,
        configurationPid = Pids.PROFILE,
        configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = ProfileConfig.class, factory = true)
public final class ProvisionedProfile {
    private static final Log LOG = Log.of(ProvisionedProfile.class);
    private static final String NAME = "profile.name";

    private volatile String name = "";
    private volatile StoredProfile source = new StoredProfile(Optional.empty(), Optional.empty());

    @Activate
    @Modified
    void configure(Map<String, Object> properties) {
        String pid = String.valueOf(properties.get(Constants.SERVICE_PID));
        Settings settings = new Settings(pid, properties);
        Map<String, String> entries = new TreeMap<>();
        settings.keys().stream()
                .filter(key -> !key.startsWith("profile."))
                .forEach(key -> entries.put(key, settings.verbatim(key, "")));
        entries.values().removeIf(String::isEmpty);
        name = settings.text(NAME, "").isEmpty() ? pid.substring(pid.indexOf('~') + 1) : settings.text(NAME, "");
        source = StoredProfile.of(
                () -> ProfileParser.of(name, "configuration " + Quotes.printable(pid), entries), source.profile());
        source.error().ifPresent(error -> LOG.error("{}", error));
    }

    String name() {
        return name;
    }

    StoredProfile source() {
        return source;
    }
}
