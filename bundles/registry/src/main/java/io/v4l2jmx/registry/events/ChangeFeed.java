package io.v4l2jmx.registry.events;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.concurrent.Job;
import io.v4l2jmx.internal.concurrent.Scheduler;
import io.v4l2jmx.internal.log.Log;
import io.v4l2jmx.registry.access.DeviceAccess;
import io.v4l2jmx.spi.Change;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Dictionary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/**
 * Finds one device's changes while someone listens: from the driver's events, and by polling what sends none. With no
 * listener it holds nothing open and sets no timer. Its state is guarded by the device's lock.
 */
public final class ChangeFeed {
    private static final Log LOG = Log.of(ChangeFeed.class);

    private final Device device;
    private final Supplier<Map<String, Object>> properties;
    private final DeviceAccess access;
    private final ControlListeners listeners;
    private final Supplier<Duration> pollInterval;
    private final Job eventReader;
    private final Job poller;
    private final AtomicBoolean listenersStale = new AtomicBoolean();
    private Map<Integer, WatchedControl> watches = Map.of();
    private Set<Integer> reporting = Set.of();
    private @Nullable Handle subscribedOn;
    private boolean polling;

    /** Makes a feed that is at rest until {@link #refresh}. */
    public ChangeFeed(
            Device device,
            Supplier<Map<String, Object>> properties,
            DeviceAccess access,
            ControlListeners listeners,
            Scheduler scheduler,
            Supplier<Duration> pollInterval) {
        this.device = device;
        this.properties = properties;
        this.access = access;
        this.listeners = listeners;
        this.pollInterval = pollInterval;
        this.eventReader = new Job(scheduler, () -> locked(this::catchUp));
        this.poller = new Job(scheduler, () -> locked(this::poll));
    }

    /** Notes that the listeners, the controls or the device's properties have changed. */
    public void refresh() {
        listenersStale.set(true);
        eventReader.request();
    }

    /** Polls now, and from then on at the new interval. */
    public void pollIntervalChanged() {
        poller.request();
    }

    /** Ends the feed for good. */
    public void stop() {
        eventReader.stop();
        poller.stop();
    }

    /** Passes on what has happened so far. Call it under the lock before a write, so that events keep their order. */
    public void catchUp() {
        try {
            drain();
            if (listenersStale.get() && listenersStale.getAndSet(false)) {
                rematch();
                drain();
            }
            if (!polling && !watches.isEmpty() && !polled().isEmpty()) {
                polling = true;
                poller.requestAfter(pollInterval.get());
            }
        } catch (DriverException e) {
            LOG.debug("{}: no events for now: {}", device.info().node(), e.getMessage());
            eventReader.requestAfter(pollInterval.get());
        }
    }

    /** Passes on a write and what it caused. Call it under the lock. */
    public void written(Control control, Value taken) {
        WatchedControl watch = watches.get(control.info().id());
        if (watch != null && control.info().isReadable()) {
            watch.observe(Optional.of(taken), true);
        }
        catchUp();
    }

    private void locked(Runnable step) {
        try {
            access.exclusively(() -> "", () -> {
                step.run();
                return step;
            });
        } catch (ControlException outOfUse) {
            poller.requestAfter(pollInterval.get());
        }
    }

    private void rematch() {
        Map<Control, List<Subscriber>> interest = new LinkedHashMap<>();
        Dictionary<String, Object> deviceProperties = FrameworkUtil.asDictionary(properties.get());
        for (Subscriber subscriber : listeners.subscribers()) {
            for (Control control : subscriber.interestIn(device, deviceProperties)) {
                interest.computeIfAbsent(control, any -> new ArrayList<>()).add(subscriber);
            }
        }
        Map<Integer, WatchedControl> matched = new LinkedHashMap<>();
        interest.forEach((control, subscribers) -> {
            WatchedControl watch = watches.get(control.info().id());
            if (watch == null || !watch.control().equals(control)) {
                watch = new WatchedControl(control);
                subscribedOn = null;
            }
            watch.setSubscribers(subscribers);
            matched.put(control.info().id(), watch);
        });
        watches = matched;
        access.hold(!watches.isEmpty());
    }

    @SuppressWarnings("ReferenceEquality") // A subscription lives and dies with that very handle.
    private void drain() throws DriverException {
        if (watches.isEmpty()) {
            subscribedOn = null;
            return;
        }
        if (access.ask(List.of(), handle -> handle != subscribedOn && subscribe(handle))) {
            // Subscribed first and read second, so that no change falls between the two.
            look(watches.values(), watch -> true);
            return;
        }
        for (Change change : access.ask(List.of(), Handle::changes)) {
            WatchedControl watch = watches.get(change.id());
            if (watch != null) {
                take(watch, change);
            }
        }
    }

    private boolean subscribe(Handle handle) throws DriverException {
        reporting = handle.subscribe(Set.copyOf(watches.keySet()), eventReader::request);
        subscribedOn = handle;
        return true;
    }

    private void take(WatchedControl watch, Change change) {
        Control control = watch.control();
        if (change.infoChanged()) {
            requery(control);
        }
        // A control that was volatile, or an array that was resized, has a new value that no event brings.
        Optional<Value> value = change.value()
                .filter(any -> control.info().isReadable())
                .or(() -> Optional.ofNullable(
                        device.read(List.of(control)).values().get(control.key())));
        watch.observe(value, change.valueChanged());
    }

    private void poll() {
        polling = false;
        catchUp();
        look(polled(), watch -> !reporting.contains(watch.control().info().id()));
    }

    private List<WatchedControl> polled() {
        return watches.values().stream()
                .filter(watch -> {
                    ControlInfo info = watch.control().info();
                    return !reporting.contains(info.id()) || (info.has(ControlFlag.VOLATILE) && info.isReadable());
                })
                .toList();
    }

    private void look(Collection<WatchedControl> at, Predicate<WatchedControl> needsQuery) {
        at.stream().filter(needsQuery).forEach(watch -> requery(watch.control()));
        Map<String, Value> values =
                device.read(at.stream().map(WatchedControl::control).toList()).values();
        at.forEach(watch ->
                watch.observe(Optional.ofNullable(values.get(watch.control().key())), false));
    }

    private static void requery(Control control) {
        try {
            control.query();
        } catch (ControlException e) {
            LOG.debug("Keeping the old description: {}", e.getMessage());
        }
    }
}
