/** The JSON API and its event streams. */
@NullMarked
package io.v4l2jmx.web.api;

import org.jspecify.annotations.NullMarked;
