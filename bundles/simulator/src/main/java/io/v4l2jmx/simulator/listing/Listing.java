package io.v4l2jmx.simulator.listing;

import io.v4l2jmx.spi.Identity;
import java.util.List;
import java.util.Map;

/**
 * A device parsed from a listing.
 *
 * @param identity the device's identity
 * @param controls its controls, in the listing's order
 * @param headings the names of its classes, by class id
 * @param problems one line for each line that was not understood
 */
public record Listing(
        Identity identity, List<ListedControl> controls, Map<Integer, String> headings, List<String> problems) {
    /**
     * Parses the output of {@code v4l2-ctl} with {@code -l}, {@code -L} or {@code --all}. {@code busInfo} is used if
     * the text has no bus info.
     */
    public static Listing parse(String text, String busInfo) {
        return new ListingParser().parse(text, busInfo);
    }
}
