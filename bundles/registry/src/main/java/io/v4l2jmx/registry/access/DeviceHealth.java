package io.v4l2jmx.registry.access;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.DeviceState;
import io.v4l2jmx.internal.concurrent.Backoff;
import io.v4l2jmx.internal.concurrent.Job;
import io.v4l2jmx.internal.concurrent.Scheduler;
import io.v4l2jmx.internal.log.Log;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.spi.DriverException;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Tracks whether a device responds. After one timeout every call fails at once, while the request is retried in the
 * background. If the retries keep timing out but another control responds, the device becomes DEGRADED, and only calls
 * on the controls that time out keep failing.
 */
public final class DeviceHealth {
    private static final Log LOG = Log.of(DeviceHealth.class);
    private static final int RETRIES_BEFORE_DEGRADING = 2;

    /**
     * Each retry blocks the camera for other programs too, so after this many failed retries a DEGRADED device is
     * retried only every {@link #SLOW_RETRY_DELAY}.
     */
    private static final int RETRIES_BEFORE_SLOWING = 12;

    private static final Duration SLOW_RETRY_DELAY = Duration.ofMinutes(5);

    private final String node;
    private final NodeConnection connection;
    private final Supplier<List<ControlInfo>> controls;
    private final WriteProbe writeProbe;
    private final Consumer<DeviceState> onNewState;
    private final Job retry;
    private final Backoff backoff = new Backoff(Duration.ofSeconds(2));
    private final Map<Integer, TimedOutControl> timedOut = new LinkedHashMap<>();
    private volatile DeviceState state = DeviceState.READY;
    private int failedRetries;

    /**
     * Creates the tracker in the READY state. {@code onNewState} must not block, and must arrange for a DISCONNECTED node to be enumerated again.
     */
    public DeviceHealth(
            String node,
            NodeConnection connection,
            Scheduler scheduler,
            Supplier<List<ControlInfo>> controls,
            WriteProbe writeProbe,
            Consumer<DeviceState> onNewState) {
        this.writeProbe = writeProbe;
        this.node = Quotes.printable(node);
        this.connection = connection;
        this.controls = controls;
        this.onNewState = onNewState;
        this.retry = new Job(scheduler, this::retry);
    }

    /** Returns the state. */
    public DeviceState state() {
        return state;
    }

    /** Returns whether the device is DEGRADED and this is one of the controls that time out. */
    public boolean keepsTimingOut(int id) {
        if (state != DeviceState.DEGRADED) {
            return false;
        }
        synchronized (this) {
            return timedOut.containsKey(id);
        }
    }

    /** Throws if a request on these controls is already known to fail, with the error that it would get. */
    void requireUsable(List<ControlInfo> concerned) throws DriverException {
        DeviceState now = state;
        if (now == DeviceState.READY) {
            return;
        }
        if (now == DeviceState.GONE || now == DeviceState.DISCONNECTED) {
            throw Errno.ENODEV.failure();
        }
        if (now == DeviceState.UNRESPONSIVE || concerned.stream().anyMatch(control -> keepsTimingOut(control.id()))) {
            throw new DriverException(Errno.ETIMEDOUT.code(), "an earlier request timed out");
        }
    }

    /** Records a failed request. */
    public synchronized void failed(DriverException failure, List<ControlInfo> concerned, boolean writing) {
        if (state == DeviceState.GONE || state == DeviceState.DISCONNECTED) {
            return;
        }
        if (Errno.ENODEV.is(failure)) {
            clearTimeouts();
            setState(DeviceState.DISCONNECTED);

        } else if (Errno.ETIMEDOUT.is(failure) && state != DeviceState.UNRESPONSIVE) {
            concerned.forEach(control -> timedOut.put(control.id(), new TimedOutControl(control, writing, false)));
            failedRetries = 0;
            backoff.reset();
            setState(DeviceState.UNRESPONSIVE);
            retry.requestAfter(backoff.next());
        }
    }

    /**
     * Records that the node has just been enumerated. A DISCONNECTED device becomes READY, and one that has timed out
     * is retried at once.
     */
    public synchronized void enumerated() {
        if (state == DeviceState.DISCONNECTED) {
            setState(DeviceState.READY);
        } else if (state != DeviceState.READY) {
            retry.request();
        }
    }

    /** Records that the node has been removed, and stops retrying. */
    public synchronized void markGone() {
        state = DeviceState.GONE;
        retry.stop();
    }

    private void retry() {
        try {
            for (TimedOutControl timedOutControl : timedOut()) {
                if (!timedOutControl.answers(connection, writeProbe)) {
                    timedOutAgain(timedOutControl);
                    return;
                }
                removeTimedOut(timedOutControl);
            }
            connection.call(handle -> handle);
            recovered();
        } catch (DriverException e) {
            failed(e, List.of(), false);
            finishRetry(false);
        }
    }

    private void timedOutAgain(TimedOutControl timedOutControl) throws DriverException {
        Optional<TimedOutControl> otherControl = confirm(timedOutControl);
        finishRetry(otherControl.isPresent() && otherControl.get().answers(connection, writeProbe));
    }

    /**
     * Records that a control has timed out again. Once enough retries have failed, returns another control to probe: if
     * that one responds, the device as a whole still works.
     */
    private synchronized Optional<TimedOutControl> confirm(TimedOutControl timedOutControl) {
        int id = timedOutControl.control().id();
        // Move it to the end of the map, so that the controls are retried in rotation.
        timedOut.remove(id);
        timedOut.put(id, new TimedOutControl(timedOutControl.control(), timedOutControl.writing(), true));
        failedRetries++;
        List<ControlInfo> others = controls.get().stream()
                .filter(control -> control.isReadable() && !timedOut.containsKey(control.id()))
                .toList();
        boolean tooEarly = failedRetries < RETRIES_BEFORE_DEGRADING
                || !timedOut.values().stream().allMatch(TimedOutControl::confirmed);
        if (state != DeviceState.UNRESPONSIVE || tooEarly || others.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new TimedOutControl(others.get(failedRetries % others.size()), false, false));
    }

    private synchronized void finishRetry(boolean othersAnswer) {
        if (isRetrying()) {
            setState(othersAnswer ? DeviceState.DEGRADED : state);
            retry.requestAfter(
                    state == DeviceState.DEGRADED && failedRetries > RETRIES_BEFORE_SLOWING
                            ? SLOW_RETRY_DELAY
                            : backoff.next());
        }
    }

    /**
     * Returns the controls to retry. A retry stops at its first timeout, so controls that have not yet been tried on
     * their own come first.
     */
    private synchronized List<TimedOutControl> timedOut() {
        return timedOut.values().stream()
                .sorted(Comparator.comparing(TimedOutControl::confirmed))
                .toList();
    }

    private synchronized void removeTimedOut(TimedOutControl timedOutControl) {
        timedOut.remove(timedOutControl.control().id());
    }

    private synchronized void recovered() {
        if (isRetrying() && timedOut.isEmpty()) {
            clearTimeouts();
            setState(DeviceState.READY);
        }
    }

    private boolean isRetrying() {
        return state == DeviceState.UNRESPONSIVE || state == DeviceState.DEGRADED;
    }

    private void clearTimeouts() {
        timedOut.clear();
        retry.cancelDelayed();
    }

    private void setState(DeviceState next) {
        if (state != next) {
            state = next;
            LOG.warn("{}: now {}", node, next);
            onNewState.accept(next);
        }
    }
}
