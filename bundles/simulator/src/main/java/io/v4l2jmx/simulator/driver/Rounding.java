package io.v4l2jmx.simulator.driver;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.api.Range;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.spi.DriverException;

/** Clamps, rounds or rejects a value as the kernel's control framework does before storing it. */
final class Rounding {
    private Rounding() {}

    static Value of(ControlInfo info, Value value) throws DriverException {
        if (value instanceof Value.Int number) {
            return new Value.Int(number(info, number.value()));
        }
        if (value instanceof Value.Array array) {
            long[] elements = array.elements();
            for (int i = 0; i < elements.length; i++) {
                elements[i] = number(info, elements[i]);
            }
            return new Value.Array(elements);
        }
        if (value instanceof Value.Area area && (area.width() == 0 || area.height() == 0)) {
            throw Errno.EINVAL.failure();
        }
        return value;
    }

    private static long number(ControlInfo info, long number) throws DriverException {
        Range range = info.range().orElse(null);
        if (range != null && info.type().isMenu()) {
            if (info.item(number).isEmpty()) {
                throw (range.contains(number) ? Errno.EINVAL : Errno.ERANGE).failure();
            }
            return number;
        }
        if (range == null || !range.isSane()) {
            return number;
        }
        if (info.type() == ControlType.BITMASK) {
            return number & range.maximum();
        }
        // Distances from the minimum are unsigned, since they can span all 64 bits.
        long step = range.step() == 0 ? 1 : range.step();
        long clamped = Math.max(range.minimum(), Math.min(range.maximum(), number));
        long excess = Long.remainderUnsigned(clamped - range.minimum(), step);
        long below = clamped - excess;
        boolean nearerAbove = Long.compareUnsigned(excess, step - excess) >= 0;
        boolean roomAbove = Long.compareUnsigned(range.maximum() - below, step) >= 0;
        return nearerAbove && roomAbove ? below + step : below;
    }
}
