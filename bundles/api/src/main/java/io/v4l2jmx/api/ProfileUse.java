package io.v4l2jmx.api;

import java.util.List;

/** Where a profile is in use.
 *
 * @param activeFor the nodes of the devices whose active profile it is
 * @param absent the stable ids of the devices that it was saved or applied for, and that are not plugged in
 * @param matchesNothing whether it has match lines, and they fit no device that is plugged in
 * @since 1.1
 */
public record ProfileUse(List<String> activeFor, List<String> absent, boolean matchesNothing) {
    /** Copies the lists. */
    public ProfileUse {
        activeFor = List.copyOf(activeFor);
        absent = List.copyOf(absent);
    }
}
