package io.v4l2jmx.api;

/** Which {@link Value} a control holds. */
public enum ValueKind {
    /** A button has no value. Writing any {@link Value.Int} presses it. */
    NONE,
    /** {@link Value.Int}. */
    INTEGER,
    /** {@link Value.Bool}. */
    BOOLEAN,
    /** {@link Value.Text}. */
    TEXT,
    /** {@link Value.Array}. */
    ARRAY,
    /** {@link Value.Area}. */
    AREA,
    /** {@link Value.Rect}. */
    RECT,
    /** {@link Value.Bytes}. */
    BYTES;

    /** Returns whether the value is a {@link Value.Scalar}. */
    public boolean isScalar() {
        return this == INTEGER || this == BOOLEAN;
    }
}
