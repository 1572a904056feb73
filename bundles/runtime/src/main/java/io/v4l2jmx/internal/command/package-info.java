/** How a command reaches the process that holds the home folder. */
@NullMarked
package io.v4l2jmx.internal.command;

import org.jspecify.annotations.NullMarked;
