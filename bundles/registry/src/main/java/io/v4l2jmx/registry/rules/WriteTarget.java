package io.v4l2jmx.registry.rules;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.Value;
import java.util.List;
import java.util.Optional;

/** The device that a {@link WritePlan} runs on. The plan's caller holds its lock. */
public interface WriteTarget {
    /** Queries the control, and returns the write with its value validated. It changes nothing. */
    Write validate(Write write) throws ControlException;

    /** Asks the driver whether it would accept a validated write, where asking changes nothing. */
    void tryOut(Write write) throws ControlException;

    /** Sends a validated write, and returns the value that the driver accepted. */
    Value send(Write write) throws ControlException;

    /** Sends validated writes in one request, and returns the values that the driver accepted, in the same order. */
    List<Value> sendTogether(List<Write> step) throws ControlException;

    /** Returns the position that an axis should keep while the other one moves; empty if the device can tell that itself. */
    Optional<Value> positionToKeep(Control axis);
}
