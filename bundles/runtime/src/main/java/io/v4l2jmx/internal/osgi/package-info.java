/** Services that come and go at run time, and configuration. */
@NullMarked
package io.v4l2jmx.internal.osgi;

import org.jspecify.annotations.NullMarked;
