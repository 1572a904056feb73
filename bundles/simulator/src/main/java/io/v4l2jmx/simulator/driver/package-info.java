/** A simulated driver whose controls and behaviour are derived from a listing. */
@NullMarked
package io.v4l2jmx.simulator.driver;

import org.jspecify.annotations.NullMarked;
