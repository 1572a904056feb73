/** Opens and closes nodes, serializes access to them, and handles timeouts and disconnections. */
@NullMarked
package io.v4l2jmx.registry.access;

import org.jspecify.annotations.NullMarked;
