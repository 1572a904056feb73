/** Folders that are watched, and files that people write. */
@NullMarked
package io.v4l2jmx.internal.files;

import org.jspecify.annotations.NullMarked;
