/** The V4L2 ioctls on an open node, including the variants that old drivers need. */
@NullMarked
package io.v4l2jmx.linux.ioctl;

import org.jspecify.annotations.NullMarked;
