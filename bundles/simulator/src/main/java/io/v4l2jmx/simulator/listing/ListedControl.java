package io.v4l2jmx.simulator.listing;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import java.util.Optional;

/**
 * A control parsed from a listing.
 *
 * @param info its description
 * @param value its value; empty if the listing shows none
 * @param readErrno the error that reading it gave, or 0
 */
public record ListedControl(ControlInfo info, Optional<Value> value, int readErrno) {}
