/** Turns other programs' files into profiles. */
@NullMarked
package io.v4l2jmx.profiles.importing;

import org.jspecify.annotations.NullMarked;
