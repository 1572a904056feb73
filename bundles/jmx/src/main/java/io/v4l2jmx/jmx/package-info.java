/** The JMX front end: the MBeans in the domain {@code v4l2}. */
@NullMarked
package io.v4l2jmx.jmx;

import org.jspecify.annotations.NullMarked;
