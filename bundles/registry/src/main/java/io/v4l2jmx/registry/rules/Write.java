package io.v4l2jmx.registry.rules;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.Value;

/** A value to be written to a control.
 *
 * @param control the control
 * @param value the value
 */
public record Write(Control control, Value value) {
    int id() {
        return control.info().id();
    }
}
