/** The gateway's side of a fleet: it takes pushed profiles, and reports its status and devices. */
@NullMarked
package io.v4l2jmx.mqtt;

import org.jspecify.annotations.NullMarked;
