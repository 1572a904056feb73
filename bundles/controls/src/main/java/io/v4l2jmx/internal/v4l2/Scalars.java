package io.v4l2jmx.internal.v4l2;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.api.Value;

/** Converts numbers to the values of controls. */
public final class Scalars {
    private static final Value.Bool ON = new Value.Bool(true);
    private static final Value.Bool OFF = new Value.Bool(false);

    private Scalars() {}

    /** Returns a number as a value of the control's type. The control must hold a single number. */
    public static Value.Scalar valueOf(ControlInfo control, long number) {
        if (control.typeCode() == ControlType.BOOLEAN.code()) {
            return number == 0 ? OFF : ON;
        }
        return new Value.Int(number);
    }

    /** Widens 32 bits to a {@code long}: as unsigned for a bitmask or U32, otherwise as signed. */
    public static long widen(ControlType type, int bits) {
        return type == ControlType.BITMASK || type == ControlType.U32 ? Integer.toUnsignedLong(bits) : bits;
    }
}
