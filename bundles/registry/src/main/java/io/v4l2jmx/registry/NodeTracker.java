package io.v4l2jmx.registry;

import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.DeviceState;
import io.v4l2jmx.internal.concurrent.Backoff;
import io.v4l2jmx.internal.concurrent.Job;
import io.v4l2jmx.internal.log.Log;
import io.v4l2jmx.internal.osgi.Publisher;
import io.v4l2jmx.internal.osgi.ServiceSlot;
import io.v4l2jmx.internal.text.Reports;
import io.v4l2jmx.registry.access.NodeConnection;
import io.v4l2jmx.registry.device.AttachedDevice;
import io.v4l2jmx.registry.device.DeviceContext;
import io.v4l2jmx.spi.Description;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Node;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * Tracks one node from plug to unplug: enumerates its controls, retries while it is unusable, and keeps its Device
 * service registered.
 */
final class NodeTracker {
    private static final Log LOG = Log.of(NodeTracker.class);
    private static final Duration SLOW_AFTER = Duration.ofSeconds(3);
    private static final int FAILURES_BEFORE_WARNING = 4;

    private final Node node;
    private final StableIds stableIds;
    private final DeviceContext context;
    private final NodeConnection connection;
    private final ServiceSlot<Device> service;
    private final Job enumeration;
    private final Job publication;
    private final EnumerationSchedule schedule = new EnumerationSchedule();
    private final Backoff backoff = new Backoff(Duration.ofMillis(100));
    private volatile @Nullable AttachedDevice device;
    private volatile @Nullable String problem;
    private volatile @Nullable Instant enumeratingSince;
    private boolean detached;
    private int failures;

    NodeTracker(Node node, Publisher<Device> publisher, StableIds stableIds, DeviceContext context) {
        this.node = node;
        this.stableIds = stableIds;
        this.context = context;
        connection = new NodeConnection(
                node, context.scheduler(), () -> context.settings().get().idleTime(), this::enumerateIfStale);
        service = new ServiceSlot<>(publisher, () -> device().map(it -> new ServiceSlot.Offer<>(it, it.properties())));
        enumeration = new Job(context.scheduler(), this::describe);
        publication = new Job(context.scheduler(), service::sync);
    }

    String name() {
        return node.name();
    }

    Optional<AttachedDevice> device() {
        return Optional.ofNullable(device);
    }

    /** Returns why the node has no device. Empty if it has one, or if the node simply has no controls. */
    Optional<String> problem() {
        Instant since = enumeratingSince;
        boolean slow = since != null && since.plus(SLOW_AFTER).isBefore(Instant.now());
        return Optional.ofNullable(problem)
                .or(() -> slow ? Optional.of("slow to answer; still being examined") : Optional.empty())
                .filter(text -> device == null)
                .map(text -> name() + ": " + text);
    }

    /** Enumerates the controls in the background. */
    CountDownLatch enumerate() {
        return enumeration.request();
    }

    void settingsChanged() {
        connection.idleTimeChanged();
        device().ifPresent(AttachedDevice::pollIntervalChanged);
    }

    void detach() {
        synchronized (this) {
            detached = true;
            removeDevice();
        }
        enumeration.stop();
        publication.stop();
        connection.close();
        service.sync();
    }

    private void describe() {
        enumeratingSince = Instant.now();
        try {
            long start = context.scheduler().nanoTime();
            Description description = connection.describe();
            enumeration.cancelDelayed();
            backoff.reset();
            problem = null;
            failures = 0;
            schedule.enumerated(description, start, context.scheduler().nanoTime())
                    .ifPresent(enumeration::requestAfter);
            createOrUpdateDevice(description);
        } catch (DriverException e) {
            failed(e);
        } catch (RuntimeException e) {
            LOG.error("{}: the back end failed", name(), e);
            problem = "the back end failed: " + e;
        } finally {
            enumeratingSince = null;
        }
        if (device == null) {
            connection.closeUnlessInUse();
        }
        service.sync();
    }

    private void failed(DriverException failure) {
        AttachedDevice current = device;
        if (current != null) {
            current.enumerationFailed(failure);
        } else if (failure.errno() == 0 || ++failures == FAILURES_BEFORE_WARNING) {
            LOG.warn("{}", name() + ": " + failure.getMessage());
        }
        problem = failure.getMessage();
        // udev sets permissions after the node appears, and a camera may need a moment before it answers.
        if (failure.errno() != 0 && (current == null || current.state() == DeviceState.DISCONNECTED)) {
            enumeration.requestAfter(backoff.next());
        }
    }

    private synchronized void createOrUpdateDevice(Description description) {
        if (detached) {
            return;
        }
        AttachedDevice current = device;
        if (current != null
                && current.identity().equals(description.identity())
                && !description.controls().isEmpty()) {
            current.update(description);
            return;
        }
        removeDevice();
        if (!description.controls().isEmpty()) {
            AttachedDevice fresh = new AttachedDevice(
                    node,
                    description,
                    connection,
                    context,
                    publication::request,
                    this::reconnectSoon,
                    this::enumerateIfStale);
            stableIds.claim(fresh, name(), description.identity(), fresh::rename);
            fresh.plugged();
            device = fresh;
            fresh.listenersChanged();
            LOG.info(
                    "{}",
                    "%s: found %s with %s"
                            .formatted(
                                    name(),
                                    fresh.info().card(),
                                    Reports.count(fresh.controls().size(), "control")));
            fresh.problems().forEach(line -> LOG.warn("{}: {}", name(), line));
        }
    }

    private void enumerateIfStale() {
        if (enumeratingSince == null && schedule.takeIfStale(context.scheduler().nanoTime())) {
            enumeration.request();
        }
    }

    private void reconnectSoon() {
        enumeration.requestAfter(backoff.next());
    }

    private void removeDevice() {
        AttachedDevice old = device;
        device = null;
        if (old != null) {
            old.markGone();
            stableIds.release(old);
            LOG.info("{}: gone", name());
        }
    }
}
