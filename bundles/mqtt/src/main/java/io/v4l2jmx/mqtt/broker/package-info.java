/** A connection to the broker, and the topics. The {@code fleet} command uses this package too. */
@NullMarked
package io.v4l2jmx.mqtt.broker;

import org.jspecify.annotations.NullMarked;
