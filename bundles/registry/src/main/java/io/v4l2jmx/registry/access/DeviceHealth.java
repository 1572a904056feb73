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
import java.util.function.Supplier;

/**
 * Whether a device answers. One timeout makes every call fail at once, while the request is retried in the background.
 * If it keeps timing out and another control does answer, only the controls that time out stay out of use.
 */
public final class DeviceHealth {
    private static final Log LOG = Log.of(DeviceHealth.class);
    private static final int RETRIES_BEFORE_DEGRADING = 2;

    /** Each retry blocks the camera for other programs too, so a control that stays dead is soon tried but rarely. */
    private static final int EAGER_RETRIES = 12;

    private static final Duration RARELY = Duration.ofMinutes(5);

    private final String node;
    private final NodeConnection connection;
    private final Supplier<List<ControlInfo>> controls;
    private final WriteProbe writeProbe;
    private final Runnable onDisconnect;
    private final Job retry;
    private final Backoff backoff = new Backoff(Duration.ofSeconds(2));
    private final Map<Integer, TimedOutControl> timedOut = new LinkedHashMap<>();
    private volatile DeviceState state = DeviceState.READY;
    private int failedRetries;

    /** Makes the record of a device that answers. {@code onDisconnect} must see to it that the node is examined again. */
    public DeviceHealth(
            String node,
            NodeConnection connection,
            Scheduler scheduler,
            Supplier<List<ControlInfo>> controls,
            WriteProbe writeProbe,
            Runnable onDisconnect) {
        this.writeProbe = writeProbe;
        this.node = Quotes.printable(node);
        this.connection = connection;
        this.controls = controls;
        this.onDisconnect = onDisconnect;
        this.retry = new Job(scheduler, this::retry);
    }

    /** Returns the state. */
    public DeviceState state() {
        return state;
    }

    /** Tells whether a control is out of use although the device is not. */
    public boolean isSilent(int id) {
        if (state != DeviceState.DEGRADED) {
            return false;
        }
        synchronized (this) {
            return timedOut.containsKey(id);
        }
    }

    /** Throws what a request on these controls would meet, if that is known. */
    void admit(List<ControlInfo> concerned) throws DriverException {
        DeviceState now = state;
        if (now == DeviceState.READY) {
            return;
        }
        if (now == DeviceState.GONE || now == DeviceState.DISCONNECTED) {
            throw Errno.ENODEV.failure();
        }
        if (now == DeviceState.UNRESPONSIVE || concerned.stream().anyMatch(control -> isSilent(control.id()))) {
            throw new DriverException(Errno.ETIMEDOUT.code(), "an earlier request timed out");
        }
    }

    /** Notes a failed request. */
    public synchronized void failed(DriverException failure, List<ControlInfo> concerned, boolean writing) {
        if (state == DeviceState.GONE || state == DeviceState.DISCONNECTED) {
            return;
        }
        if (Errno.ENODEV.is(failure)) {
            forget();
            become(DeviceState.DISCONNECTED);
            onDisconnect.run();
        } else if (Errno.ETIMEDOUT.is(failure) && state != DeviceState.UNRESPONSIVE) {
            concerned.forEach(control -> timedOut.put(control.id(), new TimedOutControl(control, writing, false)));
            failedRetries = 0;
            backoff.reset();
            become(DeviceState.UNRESPONSIVE);
            retry.requestAfter(backoff.next());
        }
    }

    /** Notes that the node has just been enumerated. That ends a disconnection, and is a good time for a retry. */
    public synchronized void examined() {
        if (state == DeviceState.DISCONNECTED) {
            become(DeviceState.READY);
        } else if (state != DeviceState.READY) {
            retry.request();
        }
    }

    /** Notes that the node is gone for good. */
    public synchronized void gone() {
        state = DeviceState.GONE;
        retry.stop();
    }

    private void retry() {
        try {
            for (TimedOutControl timedOutControl : timedOut()) {
                if (!timedOutControl.answers(connection, writeProbe)) {
                    stillSilent(timedOutControl);
                    return;
                }
                cleared(timedOutControl);
            }
            connection.call(handle -> handle);
            recovered();
        } catch (DriverException e) {
            failed(e, List.of(), false);
            settle(false);
        }
    }

    private void stillSilent(TimedOutControl timedOutControl) throws DriverException {
        Optional<TimedOutControl> otherControl = confirm(timedOutControl);
        settle(otherControl.isPresent() && otherControl.get().answers(connection, writeProbe));
    }

    /** Returns a control whose answer would show that the device as a whole is alive, once it is time to ask. */
    private synchronized Optional<TimedOutControl> confirm(TimedOutControl timedOutControl) {
        int id = timedOutControl.control().id();
        // It goes to the back, so that each gets its turn.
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

    private synchronized void settle(boolean othersAnswer) {
        if (isRetrying()) {
            become(othersAnswer ? DeviceState.DEGRADED : state);
            retry.requestAfter(
                    state == DeviceState.DEGRADED && failedRetries > EAGER_RETRIES ? RARELY : backoff.next());
        }
    }

    /** A retry ends at its first timeout, so those that were never tried alone come first. */
    private synchronized List<TimedOutControl> timedOut() {
        return timedOut.values().stream()
                .sorted(Comparator.comparing(TimedOutControl::confirmed))
                .toList();
    }

    private synchronized void cleared(TimedOutControl timedOutControl) {
        timedOut.remove(timedOutControl.control().id());
    }

    private synchronized void recovered() {
        if (isRetrying() && timedOut.isEmpty()) {
            forget();
            become(DeviceState.READY);
        }
    }

    private boolean isRetrying() {
        return state == DeviceState.UNRESPONSIVE || state == DeviceState.DEGRADED;
    }

    private void forget() {
        timedOut.clear();
        retry.cancelDelayed();
    }

    private void become(DeviceState next) {
        if (state != next) {
            state = next;
            LOG.warn("{}: now {}", node, next);
        }
    }
}
