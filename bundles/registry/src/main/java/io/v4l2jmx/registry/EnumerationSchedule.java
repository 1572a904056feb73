package io.v4l2jmx.registry;

import io.v4l2jmx.registry.rules.DriverTraits;
import io.v4l2jmx.spi.Description;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Decides when a node's controls are enumerated again. A camera that is still starting may fail some queries, and a udev rule may map further controls. An idle camera is asked a few times after the plug, and later only when it is in use anyway. */
final class EnumerationSchedule {
    private static final List<Duration> DELAYS =
            List.of(Duration.ofSeconds(3), Duration.ofSeconds(7), Duration.ofSeconds(20));
    private static final Duration SHORTEST_GAP = Duration.ofSeconds(30);

    /** A control that does not answer makes an enumeration slow, and calls wait for it. It may take 1% of the time. */
    private static final int GAP_PER_DURATION = 100;

    private int repeats;
    private boolean mayChange;
    private long staleAt;

    /** Records an enumeration, and returns the delay before the next one, if any is due. Times are in nanoseconds. */
    synchronized Optional<Duration> enumerated(Description result, long start, long end) {
        mayChange = !result.problems().isEmpty()
                || (!result.controls().isEmpty() && DriverTraits.takesMappedControls(result.identity()));
        staleAt = end + Math.max(SHORTEST_GAP.toNanos(), GAP_PER_DURATION * (end - start));
        return mayChange && repeats < DELAYS.size() ? Optional.of(DELAYS.get(repeats++)) : Optional.empty();
    }

    /** Returns whether the last result is old and may have changed. It returns true once for each result. */
    synchronized boolean takeIfStale(long now) {
        boolean stale = mayChange && now - staleAt >= 0;
        mayChange &= !stale;
        return stale;
    }
}
