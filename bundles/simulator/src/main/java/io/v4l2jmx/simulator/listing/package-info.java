/** Parses the output of any version of v4l2-ctl, even after an email program or a forum has reformatted it. */
@NullMarked
package io.v4l2jmx.simulator.listing;

import org.jspecify.annotations.NullMarked;
