package io.v4l2jmx.internal.concurrent;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** Exponential backoff: the delay between retries doubles, up to 30 s. */
public final class Backoff {
    private static final Duration LONGEST = Duration.ofSeconds(30);

    private final Duration first;
    private Duration next;

    /** Creates a backoff with this initial delay. */
    public Backoff(Duration first) {
        this.first = first;
        this.next = first;
    }

    /** Returns the delay before the next retry. */
    public synchronized Duration next() {
        Duration delay = next;
        next = Collections.min(List.of(next.multipliedBy(2), LONGEST));
        return delay;
    }

    /** Returns to the initial delay. Call it after a success. */
    public synchronized void reset() {
        next = first;
    }
}
