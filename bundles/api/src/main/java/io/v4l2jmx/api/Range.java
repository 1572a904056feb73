package io.v4l2jmx.api;

/**
 * The legal values of a control, or of each element of an array. For a string, the legal lengths in bytes.
 *
 * @param minimum the lowest
 * @param maximum the highest; for a bitmask, the set of legal bits
 * @param step the distance between adjacent legal values, unsigned; some cameras report 0
 * @param defaultValue the default; some cameras report one outside the range
 */
public record Range(long minimum, long maximum, long step, long defaultValue) {
    /**
     * Returns whether the range can be trusted. This is false if the minimum is above the maximum or the range is 0..0,
     * both of which some cameras report.
     */
    public boolean isSane() {
        return minimum <= maximum && (minimum != 0 || maximum != 0);
    }

    /** Returns whether a number lies between minimum and maximum. */
    public boolean contains(long number) {
        return number >= minimum && number <= maximum;
    }
}
