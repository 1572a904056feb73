package io.v4l2jmx.registry;

import io.v4l2jmx.internal.osgi.Settings;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** The configuration's keys and defaults, and their description for Metatype. */
@ObjectClassDefinition(name = "V4L2 registry", description = "When nodes are open, and how often values are polled")
@interface RegistryConfig {
    int MIN_POLL_MILLIS = 10;

    @AttributeDefinition(
            name = "Idle time",
            description = "A node that nobody listens to is closed at most this many milliseconds after its last use",
            min = "0")
    int idle_millis() default 3000;

    @AttributeDefinition(
            name = "Poll interval",
            description =
                    "Milliseconds between reads of volatile controls and of nodes without events, while someone listens",
            min = "" + MIN_POLL_MILLIS)
    @Settings.Minimum(MIN_POLL_MILLIS)
    int poll_millis() default 1000;

    @AttributeDefinition(name = "Read-only", description = "Observe only: refuse every write to a device or a profile")
    @Settings.TrueIfInvalid // A user who mistypes the value most likely meant true.
    boolean readOnly() default false;
}
