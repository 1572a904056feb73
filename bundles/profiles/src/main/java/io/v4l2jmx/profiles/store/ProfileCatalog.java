package io.v4l2jmx.profiles.store;

import io.v4l2jmx.api.DeviceInfo;
import io.v4l2jmx.api.ProfileException;
import io.v4l2jmx.internal.text.NameSuggestions;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.profiles.format.Match;
import io.v4l2jmx.profiles.format.Profile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** All profiles, from files and from configuration, and the one that is active for a camera. It does no I/O. */
public final class ProfileCatalog {
    private final ProfileFolder folder;
    private final ActiveProfiles choices;
    private final Supplier<List<DeviceInfo>> devices;
    private final Supplier<Map<String, StoredProfile>> provisioned;

    /** Joins the sources. {@code devices} gives the cameras that are present. */
    public ProfileCatalog(
            ProfileFolder folder,
            ActiveProfiles choices,
            Supplier<Map<String, StoredProfile>> provisioned,
            Supplier<List<DeviceInfo>> devices) {
        this.folder = folder;
        this.choices = choices;
        this.provisioned = provisioned;
        this.devices = devices;
    }

    /** Returns the profiles that can be applied, in the order of their names. */
    public Map<String, Profile> usable() {
        Map<String, Profile> usable = new TreeMap<>();
        sources().forEach((name, source) -> source.profile().ifPresent(profile -> usable.put(name, profile)));
        return usable;
    }

    /** Returns what is known under a name. */
    public StoredProfile source(String name) throws ProfileException {
        Map<String, StoredProfile> sources = sources();
        StoredProfile source = sources.get(name);
        if (source == null) {
            String hint = NameSuggestions.to(name, sources.keySet())
                    .map(nearest -> "did you mean " + Quotes.printable(nearest) + "?")
                    .orElse(
                            sources.isEmpty()
                                    ? "there is none"
                                    : "there is " + Quotes.excerpt(String.join(", ", sources.keySet())));
            throw new ProfileException("no profile " + Quotes.excerpt(name) + "; " + hint);
        }
        return source;
    }

    /** Returns a profile for a user who asks for it now, and so should hear that its file is broken. */
    public Profile named(String name) throws ProfileException {
        StoredProfile source = source(name);
        if (source.error().isPresent()) {
            throw new ProfileException(source.error().get());
        }
        return source.profile().orElseThrow();
    }

    /** Refuses to change a profile that comes from configuration. */
    public void requireFile(String name) throws ProfileException {
        if (provisioned.get().containsKey(name)) {
            throw new ProfileException(
                    "the profile " + Quotes.excerpt(name) + " comes from Configuration Admin, and is read-only here");
        }
    }

    /** Returns the one last saved or applied for the camera, otherwise the most specific match, the first by name. */
    public Optional<Profile> activeFor(DeviceInfo device) {
        Map<String, Profile> usable = usable();
        return choices.of(device, usable)
                .or(() -> usable.values().stream()
                        .filter(profile -> profile.match().fits(device) && !confusesTwins(profile, device))
                        .min(Comparator.comparingInt(profile -> -profile.match().specificity())));
    }

    /** Returns one line for each profile that is broken, hidden, or kept from a camera. */
    public List<String> problems() {
        List<String> problems = new ArrayList<>();
        Stream.of(folder.problem(), choices.problem()).flatMap(Optional::stream).forEach(problems::add);
        sources().values().forEach(source -> source.error().ifPresent(problems::add));
        provisioned.get().keySet().stream()
                .filter(folder.sources()::containsKey)
                .forEach(name -> problems.add(name + ".profile is hidden by a configuration of the same name"));
        List<DeviceInfo> present = devices.get();
        for (Profile profile : usable().values()) {
            present.stream()
                    .filter(device -> profile.match().fits(device)
                            && confusesTwins(profile, device)
                            && activeFor(device).isEmpty())
                    .forEach(device -> problems.add(
                            "%s: %s is not applied, because a twin has the same serial; apply it once, or add match.port"
                                    .formatted(device.node(), profile.name())));
        }
        return problems;
    }

    private boolean confusesTwins(Profile profile, DeviceInfo device) {
        return profile.match().restsOnSerial() && (choices.knowsTwinOf(device) || Match.hasTwin(device, devices.get()));
    }

    private Map<String, StoredProfile> sources() {
        Map<String, StoredProfile> sources = new TreeMap<>(folder.sources());
        sources.putAll(provisioned.get());
        return sources;
    }
}
