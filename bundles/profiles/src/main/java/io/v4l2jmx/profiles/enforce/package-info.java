/** Fits a profile to a camera, and keeps the camera at it. */
@NullMarked
package io.v4l2jmx.profiles.enforce;

import org.jspecify.annotations.NullMarked;
