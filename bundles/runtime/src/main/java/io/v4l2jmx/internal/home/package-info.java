/** The one owner of the home folder: its lock, and what counts as a changed, absent or unreadable file. */
@NullMarked
package io.v4l2jmx.internal.home;

import org.jspecify.annotations.NullMarked;
