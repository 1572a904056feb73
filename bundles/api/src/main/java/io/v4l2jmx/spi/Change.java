package io.v4l2jmx.spi;

import io.v4l2jmx.api.Value;
import java.util.Optional;

/**
 * A driver's notification that a control changed.
 *
 * @param id the control's id
 * @param valueChanged whether its value changed
 * @param infoChanged whether its flags, range or dimensions changed
 * @param value the new value, if the notification includes it
 */
public record Change(int id, boolean valueChanged, boolean infoChanged, Optional<Value> value) {}
