package io.v4l2jmx.internal.v4l2;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.api.ValueKind;

/** Converts numbers to the values of controls. */
public final class Scalars {
    private Scalars() {}

    /** Returns a number as a value of the control's kind. */
    public static Value.Scalar valueOf(ControlInfo control, long number) {
        return control.kind() == ValueKind.BOOLEAN ? new Value.Bool(number != 0) : new Value.Int(number);
    }

    /** Widens 32 bits to a {@code long}: as unsigned for a bitmask or U32, otherwise as signed. */
    public static long widen(ControlType type, int bits) {
        return type == ControlType.BITMASK || type == ControlType.U32 ? Integer.toUnsignedLong(bits) : bits;
    }
}
