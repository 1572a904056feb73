package io.v4l2jmx.registry.access;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.Value;
import java.util.Optional;

/** A read for a caller that can do without the value. */
public final class Reading {
    private Reading() {}

    /** Returns the control's value; empty if it is write-only or the read fails. */
    public static Optional<Value> of(Control control) {
        try {
            return control.info().isReadable() ? Optional.of(control.read()) : Optional.empty();
        } catch (ControlException unreadable) {
            return Optional.empty();
        }
    }
}
