/** Background work that leaves no thread or timer behind when there is nothing to do. */
@NullMarked
package io.v4l2jmx.internal.concurrent;

import org.jspecify.annotations.NullMarked;
