package io.v4l2jmx.simulator.listing;

import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.internal.v4l2.ControlIds;
import io.v4l2jmx.internal.v4l2.Limits;
import io.v4l2jmx.internal.v4l2.StandardControl;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Identity;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Builds a {@link Listing} from the parsed entries. Assigns ids where the text has none, and drops duplicate entries.
 */
final class ListingBuilder {
    /** The offset within a class at which generated ids start, far above the ids that drivers reserve. */
    private static final int INVENTED_IDS = 0xe000;

    private final List<ControlLines> entries;
    private final ListingProblems problems;
    private final Set<Integer> reserved;
    private final Map<Integer, ListedControl> controls = new LinkedHashMap<>();
    private final Map<Integer, String> headings = new HashMap<>();
    private final Limits limits = new Limits();

    ListingBuilder(List<ControlLines> entries, ListingProblems problems) {
        this.entries = entries;
        this.problems = problems;
        reserved = entries.stream()
                .flatMapToInt(entry -> entry.id.stream())
                .boxed()
                .collect(Collectors.toCollection(HashSet::new));
    }

    Listing listing(Identity identity) {
        boolean menusListed = entries.stream().anyMatch(entry -> !entry.items.isEmpty());
        Map<List<Object>, ControlLines> distinct = new LinkedHashMap<>();
        for (ControlLines entry : entries) {
            ControlLines first = distinct.putIfAbsent(entry.signature(), entry);
            if (first != null) {
                entry.items.forEach(first.items::putIfAbsent);
            }
        }
        for (ControlLines entry : distinct.values()) {
            try {
                add(entry, menusListed);
            } catch (BadLineException | DriverException e) {
                problems.add(entry.line, entry.key + " is left out: " + e.getMessage());
            }
        }
        return new Listing(identity, List.copyOf(controls.values()), headings, problems.lines());
    }

    private void add(ControlLines entry, boolean menusListed) throws BadLineException, DriverException {
        int id = entry.id.orElseGet(() -> idFor(entry));
        if (controls.containsKey(id)) {
            throw new BadLineException(
                    "another control already has the id 0x%08x; is this a second device?".formatted(id));
        }
        ListedControl control = new ControlReader(
                        entry, warning -> problems.add(entry.line, entry.key + ": " + warning))
                .read(id, menusListed);
        if (!control.info().has(ControlFlag.DISABLED)) {
            limits.addToTotals(control.info());
            controls.put(id, control);
        }
        if (entry.id.isPresent() && !entry.heading.isEmpty() && !headings.containsValue(entry.heading)) {
            headings.putIfAbsent(ControlIds.classOf(id), entry.heading);
        }
    }

    private int idFor(ControlLines entry) {
        Optional<StandardControl> standard = StandardControl.withKey(entry.key);
        if (standard.isPresent() && reserved.add(standard.get().id())) {
            return standard.get().id();
        }
        int id = ControlIds.classNamed(entry.heading).orElse(ControlIds.USER_CLASS) | INVENTED_IDS;
        while (!reserved.add(id)) {
            id++;
        }
        return id;
    }
}
