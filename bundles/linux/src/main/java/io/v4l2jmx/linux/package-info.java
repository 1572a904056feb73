/** Finds device nodes in /dev, and reads their identity from sysfs. */
@NullMarked
package io.v4l2jmx.linux;

import org.jspecify.annotations.NullMarked;
