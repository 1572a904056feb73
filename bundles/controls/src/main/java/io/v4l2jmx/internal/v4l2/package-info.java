/** Facts about V4L2 that back ends and the registry both need. */
@NullMarked
package io.v4l2jmx.internal.v4l2;

import org.jspecify.annotations.NullMarked;
