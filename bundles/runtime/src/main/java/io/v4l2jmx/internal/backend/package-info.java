/** What every back end does alike. */
@NullMarked
package io.v4l2jmx.internal.backend;

import org.jspecify.annotations.NullMarked;
