package io.v4l2jmx.internal.osgi;

import java.util.List;

/** A service whose problems the registry lists along with its own. */
@FunctionalInterface
public interface ProblemSource {
    /** Returns one line for each thing that is wrong now. */
    List<String> problems();
}
