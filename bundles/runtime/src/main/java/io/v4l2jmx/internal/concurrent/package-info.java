/** Runs background tasks, without keeping any thread or timer alive while idle. */
@NullMarked
package io.v4l2jmx.internal.concurrent;

import org.jspecify.annotations.NullMarked;
