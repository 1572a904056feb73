package io.v4l2jmx.profiles.enforce;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlListener;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.Outcome;
import io.v4l2jmx.api.ProfileException;
import io.v4l2jmx.api.ProfileReport;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.concurrent.Backoff;
import io.v4l2jmx.internal.concurrent.Job;
import io.v4l2jmx.internal.concurrent.Scheduler;
import io.v4l2jmx.internal.log.Log;
import io.v4l2jmx.internal.osgi.ListenerProperties;
import io.v4l2jmx.internal.osgi.Publisher;
import io.v4l2jmx.internal.osgi.ServiceSlot;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.internal.v4l2.AutoModePair;
import io.v4l2jmx.profiles.format.Profile;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps one camera at its active profile: applies it, retries what failed, and enforces or reapplies it if asked to. */
public final class ProfileEnforcer {
    private static final Log LOG = Log.of(ProfileEnforcer.class);
    private static final Set<ControlException.Reason> TRANSIENT = Set.of(
            ControlException.Reason.BUSY,
            ControlException.Reason.UNRESPONSIVE,
            ControlException.Reason.DEVICE_GONE,
            ControlException.Reason.DEVICE_FAULT);

    /** With the back-off, about six minutes. A camera that is busy or silent is waited for without end. */
    private static final int MAX_RETRIES_OF_A_FAULT = 18;

    private final Device device;
    private final Supplier<Optional<Profile>> active;
    private final Job review;
    private final Job reapplying;
    private final Job enforcing;
    private final ControlListener listener;
    private final ServiceSlot<ControlListener> listening;
    private final Backoff backoff = new Backoff(Duration.ofMillis(250));
    private final CorrectionLimit corrections = new CorrectionLimit();
    private final Set<String> written = new HashSet<>();

    private final DeviceRounding rounding = new DeviceRounding();

    private @Nullable Profile current;
    private long plugs;
    private int retries;
    private volatile List<String> enforced = List.of();
    private volatile List<String> problems = List.of();
    private volatile @Nullable String gaveUp;
    private volatile boolean stopped;

    /** Work during which nothing else is applied to the camera. */
    @FunctionalInterface
    public interface Step {
        /** Does the work. */
        ProfileReport run() throws ProfileException;
    }

    /** Makes a keeper that is at rest until {@link #review}. */
    public ProfileEnforcer(
            Device device,
            Supplier<Optional<Profile>> active,
            Scheduler scheduler,
            Publisher<ControlListener> publisher) {
        this.device = device;
        this.active = active;
        review = new Job(scheduler, () -> background(this::catchUp));
        reapplying = new Job(scheduler, () -> background(this::reapply));
        enforcing = new Job(scheduler, () -> background(this::enforce));
        listener = event -> enforcing.request();
        listening = new ServiceSlot<>(
                publisher,
                () -> Optional.of(enforced)
                        .filter(keys -> !keys.isEmpty() && !stopped)
                        .map(keys -> new ServiceSlot.Offer<>(listener, ListenerProperties.to(device, keys))));
    }

    /** Looks in the background whether the profile or the camera has changed. */
    public void review() {
        review.request();
    }

    /** Ends all work, without waiting for the camera. */
    public void stop() {
        stopped = true;
        Stream.of(review, reapplying, enforcing).forEach(Job::stop);
        listening.sync();
    }

    /** Returns the lines that did not apply, and an enforcement that was given up. */
    public List<String> problems() {
        return Stream.concat(problems.stream(), Stream.ofNullable(gaveUp)).toList();
    }

    /** Runs a save or an apply. */
    public ProfileReport exclusively(Step step) throws ProfileException {
        try {
            synchronized (this) {
                return step.run();
            }
        } finally {
            listening.sync();
        }
    }

    /** Applies a profile from its start. */
    public synchronized ProfileReport apply(Profile profile) {
        begin(profile);
        return write(profile, key -> true);
    }

    /** Takes over a profile that was just saved from the camera, whose values therefore stand. */
    public synchronized void adopt(Profile profile, Set<String> saved) {
        begin(profile);
        written.addAll(saved);
        write(profile, key -> false);
    }

    private void background(Runnable step) {
        synchronized (this) {
            step.run();
        }
        listening.sync();
    }

    private void catchUp() {
        Profile profile = active.get().orElse(null);
        if (profile == null) {
            begin(null);
        } else if (current == null
                || !current.hasEffectOf(profile)
                || plugs != device.counts().plugs()) {
            apply(profile);
        } else {
            // Only what is still owed, so that a retry does not undo what someone has set since.
            current = profile;
            write(profile, key -> !written.contains(key));
        }
    }

    private void begin(@Nullable Profile profile) {
        current = profile;
        plugs = device.counts().plugs();
        retries = 0;
        enforced = List.of();
        problems = List.of();
        gaveUp = null;
        written.clear();
        rounding.clear();
        backoff.reset();
        corrections.reset();
        reapplying.cancelDelayed();
        if (profile != null && !profile.reapply().isZero()) {
            reapplying.requestAfter(profile.reapply());
        }
    }

    private ProfileReport write(Profile profile, Predicate<String> keys) {
        ResolvedProfile resolved = new ResolvedProfile(profile, device);
        Outcome outcome = resolved.write(keys);
        written.addAll(outcome.values().keySet());
        written.removeAll(outcome.failures().keySet());
        List<String> found = resolved.problems(outcome);
        found.stream().filter(problem -> !problems.contains(problem)).forEach(problem -> LOG.warn("{}", problem));
        problems = found;
        enforced =
                profile.enforce() && gaveUp == null ? written.stream().sorted().toList() : List.of();

        Set<ControlException.Reason> transientReasons = outcome.failures().values().stream()
                .map(ControlException::reason)
                .filter(TRANSIENT::contains)
                .collect(Collectors.toSet());
        boolean hopeless = transientReasons.equals(Set.of(ControlException.Reason.DEVICE_FAULT))
                && ++retries > MAX_RETRIES_OF_A_FAULT;
        if (!transientReasons.isEmpty() && !hopeless) {
            review.requestAfter(backoff.next());
        }
        if (!enforced.isEmpty() && !outcome.values().isEmpty()) {
            Map<String, Value> readBack = resolved.read().values();
            outcome.values().forEach((key, taken) -> rounding.note(key, taken, readBack.getOrDefault(key, taken)));
            // A change may slip in before the listener is heard.
            enforcing.requestAfter(CorrectionLimit.PAUSE);
        }
        return new ProfileReport(outcome.values(), found);
    }

    private void reapply() {
        Profile profile = current;
        if (profile != null && !profile.reapply().isZero()) {
            write(profile, key -> true);
            reapplying.requestAfter(profile.reapply());
        }
    }

    private void enforce() {
        Profile profile = current;
        if (profile == null || enforced.isEmpty()) {
            return;
        }
        ResolvedProfile resolved = new ResolvedProfile(profile, device);
        List<String> drifted = resolved.drifts(resolved.read()).stream()
                .filter(drift -> !rounding.accepts(drift.control().key(), drift.actual()))
                .map(drift -> drift.control().key())
                .filter(written::contains)
                .toList();
        if (drifted.isEmpty()) {
            return;
        }
        long now = System.nanoTime();
        if (!corrections.pause(now).isZero()) {
            enforcing.requestAfter(corrections.pause(now));
        } else if (corrections.tryCount(now)) {
            // A mode that was automatic for a moment has moved what it governs, though the driver may not show it.
            boolean modeDrifted = device.controls().stream()
                    .anyMatch(control -> drifted.contains(control.key())
                            && !AutoModePair.switchedBy(control.info().id()).isEmpty());
            write(profile, key -> modeDrifted || drifted.contains(key) || !written.contains(key));
        } else {
            enforced = List.of();
            gaveUp = Quotes.printable(
                    "%s: gave up enforcing %s, because %s changed again after %s corrections in a minute; stop the other program, then apply the profile again"
                            .formatted(
                                    device.info().node(),
                                    profile.name(),
                                    String.join(", ", drifted),
                                    CorrectionLimit.MAX_ROUNDS));
            LOG.error("{}", gaveUp);
        }
    }
}
