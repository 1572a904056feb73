package io.v4l2jmx.registry.device;

import java.time.Duration;

/**
 * A snapshot of the registry's configuration.
 *
 * @param idleTime how long an unused node stays open at most
 * @param pollInterval how often controls that send no events are read
 * @param readOnly whether every write is refused
 */
public record RegistrySettings(Duration idleTime, Duration pollInterval, boolean readOnly) {}
