/** Logging, and the name of whoever is behind a call. */
@NullMarked
package io.v4l2jmx.internal.log;

import org.jspecify.annotations.NullMarked;
