package io.v4l2jmx.internal.v4l2;

import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.Outcome;
import io.v4l2jmx.api.Value;
import java.util.Map;

/** A device that can be brought to saved values without undoing a newer write. The registry's devices are of this type. */
public interface RestorableDevice extends Device {
    /** The mark of the moment at which the device appeared, or last reconnected. */
    long ARRIVAL = 0;

    /** Returns the mark of this moment. */
    long mark();

    /**
     * Does {@link #apply}, but leaves out each control that was written after the mark, and each automatic mode that
     * would take such a control over. No other write comes between that check and the writes. Writes through this method
     * never cause a control to be left out.
     *
     * @param values by key
     * @return the outcome, in which a control that was left out is neither a value nor a failure
     */
    Outcome restore(Map<String, Value> values, long mark);
}
