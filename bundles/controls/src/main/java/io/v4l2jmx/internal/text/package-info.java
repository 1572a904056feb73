/** The pieces of the text form that several bundles read or write. */
@NullMarked
package io.v4l2jmx.internal.text;

import org.jspecify.annotations.NullMarked;
