package io.v4l2jmx.linux.ioctl;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.internal.text.Keys;
import io.v4l2jmx.internal.v4l2.ControlIds;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.internal.v4l2.Limits;
import io.v4l2jmx.internal.v4l2.StandardControl;
import io.v4l2jmx.linux.abi.Defines;
import io.v4l2jmx.spi.Description;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Identity;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What an {@link Enumeration} has found so far, within the {@link Limits}. */
final class EnumerationResult {
    private final Map<Integer, ControlInfo> controls = new TreeMap<>();
    private final Map<Integer, String> headings = new HashMap<>();
    private final Set<String> problems = new LinkedHashSet<>();
    private final Limits limits = new Limits();
    private @Nullable DriverException firstFailure;
    private int seen;

    /** Completes the answer to a query. */
    interface Completion {
        /** Returns the description to publish; empty if the control is hidden. Throws if it is left out for a reason worth telling. */
        Optional<ControlInfo> complete(ControlInfo info) throws DriverException;
    }

    /** Returns whether the limit on controls is exceeded, and if so records that as a problem. */
    boolean isFull() {
        if (seen > Limits.CONTROLS) {
            problems.add("the node has more than the limit of " + Limits.CONTROLS + " controls; the rest are left out");
        }
        return seen > Limits.CONTROLS;
    }

    void add(ControlInfo info, Completion completion) throws DriverException {
        seen++;
        if (isFull()) {
            return;
        }
        if (info.typeCode() == Defines.V4L2_CTRL_TYPE_CTRL_CLASS) {
            headings.put(ControlIds.classOf(info.id()), info.name());
            return;
        }
        try {
            Optional<ControlInfo> complete = completion.complete(info);
            if (complete.isPresent()) {
                limits.addToTotals(complete.get());
                controls.put(info.id(), complete.get());
            }
        } catch (DriverException e) {
            note("control 0x%08x (%s)".formatted(info.id(), Keys.of(info.name())), e);
        }
    }

    /** Records a control whose query failed, so that the driver gave no name for it. */
    void failed(int id, DriverException failure) throws DriverException {
        seen++;
        String name = StandardControl.withId(id)
                .map(known -> " (" + known.key() + ")")
                .orElse("");
        note("control 0x%08x%s".formatted(id, name), failure);
    }

    /** Records a failure of a control whose id is not known. */
    void failedAfter(int id, DriverException failure) throws DriverException {
        note("a control after 0x%08x".formatted(id), failure);
    }

    /** Records a failure that ends the enumeration early. */
    void endedAfter(int id, DriverException failure) throws DriverException {
        note("every control after 0x%08x".formatted(id), failure);
    }

    private void note(String control, DriverException failure) throws DriverException {
        if (Errno.ENODEV.is(failure)) {
            throw failure;
        }
        firstFailure = firstFailure == null ? failure : firstFailure;
        problems.add(control + " is left out: " + failure.getMessage()
                + (failure.errno() == 0 ? "" : "; rescan to try again"));
    }

    Description describe(Identity identity) throws DriverException {
        if (controls.isEmpty() && firstFailure != null) {
            throw new DriverException(
                    firstFailure.errno(), "no control answered its query: " + firstFailure.getMessage());
        }
        return new Description(identity, List.copyOf(controls.values()), headings, List.copyOf(problems));
    }
}
