/** The shell front end: the {@code v4l2:*} commands, and their adapters for Karaf and Gogo. */
@NullMarked
package io.v4l2jmx.shell;

import org.jspecify.annotations.NullMarked;
