/** The Unix socket on which the {@code v4l2-jmx} command reaches this process. */
@NullMarked
package io.v4l2jmx.shell.socket;

import org.jspecify.annotations.NullMarked;
