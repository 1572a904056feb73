/** Registers OSGi services at run time, and reads configuration. */
@NullMarked
package io.v4l2jmx.internal.osgi;

import org.jspecify.annotations.NullMarked;
