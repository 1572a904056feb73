package io.v4l2jmx.profiles;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlListener;
import io.v4l2jmx.api.ControlRegistry;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.DeviceInfo;
import io.v4l2jmx.api.DeviceState;
import io.v4l2jmx.api.Drift;
import io.v4l2jmx.api.Outcome;
import io.v4l2jmx.api.ProfileDiff;
import io.v4l2jmx.api.ProfileException;
import io.v4l2jmx.api.ProfileReport;
import io.v4l2jmx.api.Profiles;
import io.v4l2jmx.internal.concurrent.Job;
import io.v4l2jmx.internal.concurrent.WorkerPool;
import io.v4l2jmx.internal.files.FolderWatch;
import io.v4l2jmx.internal.log.Caller;
import io.v4l2jmx.internal.log.Log;
import io.v4l2jmx.internal.osgi.Home;
import io.v4l2jmx.internal.osgi.Publisher;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.internal.text.Reports;
import io.v4l2jmx.profiles.enforce.ProfileEnforcer;
import io.v4l2jmx.profiles.enforce.ResolvedProfile;
import io.v4l2jmx.profiles.enforce.SettingsReading;
import io.v4l2jmx.profiles.format.Match;
import io.v4l2jmx.profiles.format.Profile;
import io.v4l2jmx.profiles.store.ActiveProfiles;
import io.v4l2jmx.profiles.store.ProfileCatalog;
import io.v4l2jmx.profiles.store.ProfileFolder;
import io.v4l2jmx.profiles.store.StoredProfile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The {@link Profiles} service. Each device gets a {@link ProfileEnforcer}, which works in the background. */
@Component(immediate = true)
public final class ProfileService implements Profiles {
    private static final Log AUDIT = Log.named("io.v4l2jmx.audit");
    private static final Duration LOOK_AGAIN = Duration.ofMillis(250);

    /** At a boot, what looks like a camera that has moved may be a new twin that came up first. */
    private static final Duration ALONE_FOR = Duration.ofSeconds(30);

    private final ControlRegistry registry;
    private final Publisher<ControlListener> publisher;
    private final WorkerPool workers = new WorkerPool("profiles", Duration.ofMillis(250));
    private final Job reloading = new Job(workers, this::reload);
    private final Job notingMoves = new Job(workers, this::noteMoves);
    private final Map<Device, ProfileEnforcer> enforcers = new ConcurrentHashMap<>();
    private final List<ProvisionedProfile> provisioned = new CopyOnWriteArrayList<>();
    private final ProfileFolder folder;
    private final ActiveProfiles choices;
    private final ProfileCatalog catalog;
    private final FolderWatch watch;
    private volatile boolean started;

    /** Makes the component. */
    @Activate
    public ProfileService(BundleContext context, @Reference ControlRegistry registry) {
        this.registry = registry;
        publisher = Publisher.of(context, ControlListener.class);
        Path path = Home.of(context).resolve("profiles");
        folder = new ProfileFolder(path);
        choices = new ActiveProfiles(path.resolve("active.tsv"));
        catalog = new ProfileCatalog(folder, choices, this::provisioned, this::present);
        watch = FolderWatch.ofContents("watch-profiles", path, reloading::request);
    }

    /** Nothing is applied before the provisioned profiles are bound, since one of them may be the better match. */
    @Activate
    void start() {
        started = true;
        watch.start();
    }

    @Deactivate
    void stop() {
        started = false;
        watch.close();
        reloading.stop();
        notingMoves.stop();
        enforcers.keySet().forEach(this::removeDevice);
        workers.close();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC, updated = "addDevice")
    void addDevice(Device device) {
        review(enforcer(device));
    }

    void removeDevice(Device device) {
        Optional.ofNullable(enforcers.remove(device)).ifPresent(ProfileEnforcer::stop);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addProvisioned(ProvisionedProfile profile) {
        provisioned.add(profile);
        updatedProvisioned(profile);
    }

    void updatedProvisioned(ProvisionedProfile profile) {
        reloading.requestAfter(LOOK_AGAIN);
    }

    /** With a delay, so that a container that shuts down does not hand the cameras their next best profiles. */
    void removeProvisioned(ProvisionedProfile profile) {
        provisioned.remove(profile);
        reloading.requestAfter(LOOK_AGAIN);
    }

    @Override
    public List<String> names() {
        return List.copyOf(catalog.usable().keySet());
    }

    @Override
    public List<String> problems() {
        Stream<String> ofDevices = registry.devices().stream()
                .flatMap(device -> Stream.ofNullable(enforcers.get(device)))
                .flatMap(enforcer -> enforcer.problems().stream());
        return Stream.of(watch.problem().stream(), catalog.problems().stream(), ofDevices)
                .flatMap(lines -> lines)
                .map(Quotes::printable)
                .toList();
    }

    @Override
    public Optional<String> active(Device device) {
        return catalog.activeFor(device.info()).map(Profile::name);
    }

    @Override
    public ProfileReport save(String name, Device device) throws ProfileException {
        requireWritable();
        catalog.requireFile(name);
        ProfileEnforcer enforcer = keeperOfPresent(device);
        return enforcer.exclusively(() -> {
            SettingsReading reading;
            try {
                reading = SettingsReading.of(device, Match.identifying(device.info(), present()));
            } catch (ControlException e) {
                throw new ProfileException("nothing is saved: " + e.getMessage());
            }
            Profile profile = folder.save(name, reading.snapshot());
            AUDIT.info("profile {}: saved from {}{}", name, device.info().node(), Caller.suffix());
            choices.choose(device.info(), profile, hasTwin(device));
            enforcer.adopt(profile, reading.report().values().keySet());
            return withChoicesProblem(reading.report());
        });
    }

    @Override
    public ProfileReport apply(String name, Device device) throws ProfileException {
        requireWritable();
        Profile profile = named(name);
        ProfileEnforcer enforcer = keeperOfPresent(device);
        return enforcer.exclusively(() -> {
            choices.choose(device.info(), profile, hasTwin(device));
            ProfileReport report = enforcer.apply(profile);
            if (report.values().isEmpty() && !report.problems().isEmpty()) {
                throw new ProfileException("%s is now active, but none of it could be applied: %s"
                        .formatted(Quotes.printable(name), report.problems().get(0)));
            }
            return withChoicesProblem(report);
        });
    }

    @Override
    public ProfileDiff diff(String name, Device device) throws ProfileException {
        ResolvedProfile resolved = new ResolvedProfile(named(name), device);
        try {
            Outcome readings = Reports.requireDevice(resolved.read());
            return new ProfileDiff(resolved.drifts(readings), resolved.problems(readings));
        } catch (ControlException e) {
            throw new ProfileException(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public List<Drift> drift(Device device, Outcome readings) {
        return catalog.activeFor(device.info())
                .map(profile -> new ResolvedProfile(profile, device).drifts(readings))
                .orElse(List.of());
    }

    @Override
    public void delete(String name) throws ProfileException {
        requireWritable();
        catalog.requireFile(name);
        folder.refresh(name);
        catalog.source(name);
        folder.delete(name);
        AUDIT.info("profile {}: deleted{}", name, Caller.suffix());
        choices.forget(name);
        reloading.request();
    }

    /** A script may copy a file in and ask for it at once. */
    private Profile named(String name) throws ProfileException {
        folder.refresh(name);
        reloading.request();
        return catalog.named(name);
    }

    private void reload() {
        if (folder.reload()) {
            reloading.requestAfter(LOOK_AGAIN);
        }
        enforcers.values().forEach(this::review);
    }

    private void review(ProfileEnforcer enforcer) {
        if (started && !registry.isReadOnly()) {
            enforcer.review();
        }
    }

    private ProfileEnforcer enforcer(Device device) {
        return enforcers.computeIfAbsent(
                device, any -> new ProfileEnforcer(device, () -> activeNotingTwins(device), workers, publisher));
    }

    /** A caller may have a device a moment before it is bound here, or a moment after it was unbound. */
    private ProfileEnforcer keeperOfPresent(Device device) throws ProfileException {
        ProfileEnforcer enforcer = enforcer(device);
        if (device.state() == DeviceState.GONE) {
            removeDevice(device);
            throw new ProfileException(Quotes.printable(device.info().node()) + ": device gone");
        }
        return enforcer;
    }

    private Optional<Profile> activeNotingTwins(Device device) {
        if (hasTwin(device)) {
            choices.noteTwin(device.info());
        } else if (choices.hasMoved(device.info())) {
            notingMoves.requestAfter(ALONE_FOR);
        }
        return catalog.activeFor(device.info());
    }

    private void noteMoves() {
        present().stream().filter(choices::hasMoved).forEach(choices::noteMove);
    }

    private boolean hasTwin(Device device) {
        return Match.hasTwin(device.info(), present());
    }

    private void requireWritable() throws ProfileException {
        if (registry.isReadOnly()) {
            throw new ProfileException(
                    "profiles are not changed or applied, because readOnly is set in io.v4l2jmx.registry");
        }
    }

    private ProfileReport withChoicesProblem(ProfileReport report) {
        return new ProfileReport(
                report.values(),
                Stream.concat(report.problems().stream(), choices.problem().stream())
                        .toList());
    }

    private Map<String, StoredProfile> provisioned() {
        return provisioned.stream()
                .collect(Collectors.toMap(
                        ProvisionedProfile::name, ProvisionedProfile::source, (first, second) -> first));
    }

    private List<DeviceInfo> present() {
        return registry.devices().stream().map(Device::info).toList();
    }
}
