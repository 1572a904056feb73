/** Closes what Karaf's access rules leave open. */
@NullMarked
package io.v4l2jmx.guard;

import org.jspecify.annotations.NullMarked;
