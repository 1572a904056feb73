package io.v4l2jmx.spi;

import io.v4l2jmx.api.ControlInfo;
import java.util.List;
import java.util.Map;

/**
 * The result of enumerating a node.
 *
 * @param identity the node's identity
 * @param controls its controls in the driver's order, with distinct ids, excluding class headings and disabled controls
 * @param headings the driver's names for its classes of controls, by class id ({@code id & 0x0fff0000})
 * @param problems one line for each thing that was left out
 */
public record Description(
        Identity identity, List<ControlInfo> controls, Map<Integer, String> headings, List<String> problems) {
    /** Copies the collections. */
    public Description {
        controls = List.copyOf(controls);
        headings = Map.copyOf(headings);
        problems = List.copyOf(problems);
    }
}
