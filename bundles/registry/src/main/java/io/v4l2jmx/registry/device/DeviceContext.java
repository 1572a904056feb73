package io.v4l2jmx.registry.device;

import io.v4l2jmx.internal.concurrent.Scheduler;
import io.v4l2jmx.registry.events.ControlListeners;
import java.time.Duration;

/**
 * What all devices share. None of it is ever locked during device I/O.
 *
 * @param scheduler the threads for background I/O
 * @param audience the listeners
 * @param idleTime how long an unused node stays open at most
 * @param pollInterval how often what sends no events is read
 * @param readOnly whether every write is refused
 */
public record DeviceContext(
        Scheduler scheduler, ControlListeners listeners, Duration idleTime, Duration pollInterval, boolean readOnly) {}
