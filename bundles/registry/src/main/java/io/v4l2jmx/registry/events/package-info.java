/** Detects changes of controls, and delivers them to listeners. */
@NullMarked
package io.v4l2jmx.registry.events;

import org.jspecify.annotations.NullMarked;
