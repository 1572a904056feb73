/** Who is behind a call. */
@NullMarked
package io.v4l2jmx.internal.security;

import org.jspecify.annotations.NullMarked;
