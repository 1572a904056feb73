package io.v4l2jmx.api;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** One control of a {@link Device}. Values always come from the device. */
@ProviderType
public interface Control {
    /** Returns the device that this control belongs to. */
    Device device();

    /** Returns the name that {@code v4l2-ctl} prints, with {@code _<id in hex>} added where that is empty or taken. */
    String key();

    /** Returns the heading under which the control is listed, such as {@code Camera Controls}. */
    String controlClass();

    /**
     * Returns the description from the last query, without accessing the device. Flags and range may have changed
     * since.
     */
    ControlInfo info();

    /** Queries the device for the current description. */
    ControlInfo query() throws ControlException;

    /** Queries the device for the limits of a rectangle. Empty for other controls, and if the driver has none.
     *
     * @since 1.1
     */
    Optional<Bounds> bounds() throws ControlException;

    /** Returns whether the value is state that can be reset, saved and restored. This is false for read-only controls
     * and for actions: buttons, write-only, relative, speed and continuous-move controls, and vendor or codec payloads. A vendor control's menu or switch is a setting even if it cannot be read.
     */
    boolean isSetting();

    /** Reads the value. Its type is given by {@link ControlInfo#kind()}. */
    Value read() throws ControlException;

    /**
     * Reads a number, a menu's index, a bitmask (unsigned) or a boolean (0 or 1).
     *
     * @throws ControlException {@code INVALID_VALUE} for any other kind of control
     */
    long readLong() throws ControlException;

    /**
     * Writes a value. A number outside the range is refused; one between two steps is left to the driver to round.
     *
     * @return the value that the device accepted
     */
    Value write(Value value) throws ControlException;

    /** Calls {@link #write(Value)} with a number, a menu's index, a bitmask or a boolean (0 or 1). */
    long writeLong(long value) throws ControlException;

    /** Like {@link #write(Value)}, but takes the value in the text form, such as a menu's label. */
    Value set(String text) throws ControlException;

    /**
     * Presses a button.
     *
     * @throws ControlException {@code INVALID_VALUE} for any other control
     */
    void press() throws ControlException;

    /**
     * Writes the default, and returns the value that the device accepted.
     *
     * @throws ControlException {@code READ_ONLY} for a read-only control; {@code INVALID_VALUE} for an action, or if the default is outside the control's own range or menu
     */
    Value reset() throws ControlException;

    /**
     * Parses the text form of a value, using the description from the last query. The range is checked only on writing.
     */
    Value parse(String text) throws ControlException;

    /** Returns the text form of a value: one line, which {@link #parse} turns back into that value. */
    String format(Value value);
}
