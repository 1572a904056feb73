package io.v4l2jmx.api;

import java.util.Optional;

/**
 * A control before and after a change. The descriptions differ, or the values, or both.
 *
 * @param control the control that changed
 * @param oldInfo the description before
 * @param newInfo the description after
 * @param oldValue the value before; empty if it could not be read
 * @param newValue the value after; empty if it could not be read
 */
public record ControlEvent(
        Control control, ControlInfo oldInfo, ControlInfo newInfo, Optional<Value> oldValue, Optional<Value> newValue) {

    /** Returns whether the value differs. */
    public boolean valueChanged() {
        return !oldValue.equals(newValue);
    }

    /** Returns whether a flag differs, as when an automatic mode makes the control inactive. */
    public boolean flagsChanged() {
        return oldInfo.flags() != newInfo.flags();
    }

    /** Returns whether the range, the default or the menu differs. */
    public boolean rangeChanged() {
        return !oldInfo.range().equals(newInfo.range()) || !oldInfo.menu().equals(newInfo.menu());
    }

    /** Returns whether an array's dimensions differ. */
    public boolean dimensionsChanged() {
        return !oldInfo.shape().dimensions().equals(newInfo.shape().dimensions());
    }
}
