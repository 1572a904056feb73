package io.v4l2jmx.linux.ioctl;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.internal.v4l2.ControlIds;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.linux.abi.Defines;
import io.v4l2jmx.spi.DriverException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Enumerates a node's controls, skipping those whose query fails.
 *
 * <p>In uvcvideo, if a control refuses a query, the NEXT_CTRL query that reaches it fails without returning its id,
 * sometimes with the same EINVAL that marks the end of the list. A query for an id that does not exist never reaches
 * the camera, so it is cheap. The likely ids are therefore queried one by one. A failing control at an unlikely id is
 * found by bisection, since NEXT_CTRL fails from every id between the previous control and that one.
 */
final class Enumeration {
    /**
     * How many consecutive ids are queried one by one. The user class ends at V4L2_CID_LASTP1, which is its base + 44.
     */
    private static final int WINDOW = 64;

    /**
     * Each timeout takes 5 s. This many in a row are more than two adjacent controls such as pan and tilt can cause, so
     * the whole camera is not responding.
     */
    private static final int MAX_TIMEOUTS_IN_A_ROW = 5;

    /** How many control classes are probed. The kernel defines 14. */
    private static final int CLASSES = 16;

    private static final int CLASS_SIZE = 0x10000;
    private static final int DRIVER_PRIVATE_OFFSET = 0x1000;
    private static final int END = Defines.V4L2_CTRL_ID_MASK;

    private final QueryRequests queries;
    private final EnumerationResult.Completion completion;
    private final EnumerationResult found = new EnumerationResult();
    private int timeoutsInARow;

    Enumeration(QueryRequests queries, EnumerationResult.Completion completion) {
        this.completion = completion;
        this.queries = queries;
    }

    /** The result of a query: a control, a failure, or neither if the driver returned EINVAL. */
    private record Answer(
            @Nullable ControlInfo control, @Nullable DriverException failure) {
        boolean isEinval() {
            return control == null && failure == null;
        }
    }

    private interface Query {
        Optional<ControlInfo> run() throws DriverException;
    }

    EnumerationResult run() throws DriverException {
        Answer first = next(0);
        if (first.failure() != null && Errno.ENOTTY.is(first.failure())) {
            return found;
        }
        if (first.isEinval() && !knowsNextFlag()) {
            countUp();
            return found;
        }
        int last = step(0, first);
        while (last < END && !found.isFull()) {
            last = step(last, next(last));
        }
        return found;
    }

    private boolean knowsNextFlag() throws DriverException {
        for (int id : likelyAfter(0)) {
            if (!next(id).isEinval()) {
                return true;
            }
        }
        return false;
    }

    /**
     * Enumerates a driver that predates NEXT_CTRL: queries all the standard ids, which may have gaps, and then the
     * private ids up to the first gap.
     */
    private void countUp() throws DriverException {
        for (int id : likelyAfter(0)) {
            recordAnswer(id, exact(id));
        }
        int id = Defines.V4L2_CID_PRIVATE_BASE;
        while (!found.isFull() && recordAnswer(id, exact(id))) {
            id++;
        }
    }

    /** Handles the answer to one NEXT_CTRL query, and returns the id to continue from. */
    private int step(int last, Answer answer) throws DriverException {
        ControlInfo control = answer.control();
        if (control != null && control.id() > last && control.id() <= END) {
            recordAnswer(control.id(), answer);
            return control.id();
        }
        DriverException failure =
                control == null ? answer.failure() : new DriverException(0, "the driver's ids do not rise");
        int reached = last;
        for (int id : likelyAfter(last)) {
            Answer direct = exact(id);
            if (direct.control() != null && reached == last) {
                return locate(last, id - 1, Objects.requireNonNullElseGet(failure, Errno.EINVAL::failure), direct);
            }
            if (recordAnswer(id, direct)) {
                reached = id;
            }
            if (direct.control() != null) {
                break;
            }
        }
        if (reached != last) {
            return reached;
        }
        return failure == null ? probeBeyond(last) : locate(last, END, failure, new Answer(null, null));
    }

    /** Distinguishes the end of the list from a control that fails with EINVAL, by trying NEXT_CTRL from higher ids. */
    private int probeBeyond(int last) throws DriverException {
        for (int id : probeIdsAfter(last)) {
            Answer answer = next(id);
            ControlInfo control = answer.control();
            if (control != null && control.id() > id) {
                return locate(last, id, Errno.EINVAL.failure(), answer);
            }
            if (answer.failure() != null) {
                found.failedAfter(last, Errno.EINVAL.failure());
                return id;
            }
        }
        return END;
    }

    /**
     * Finds and records the failing control whose id is above {@code last} and at most {@code highest}, and returns the
     * id to continue from. {@code beyond} holds the next control that answered, if one is known.
     */
    private int locate(int last, int highest, DriverException failure, Answer beyond) throws DriverException {
        boolean bounded = beyond.control() != null;
        if (failure.errno() == 0 || Errno.ETIMEDOUT.is(failure) || highest == last) {
            // Do not bisect: with timeouts it would take minutes, and otherwise there is no errno or no range to
            // search.
            if (!bounded) {
                found.endedAfter(last, failure);
                return END;
            }
            found.failedAfter(last, failure);
            recordAnswer(highest + 1, beyond);
            return highest + 1;
        }
        int below = last;
        int failingId = highest;
        while (failingId - below > 1) {
            int middle = (below + failingId) >>> 1;
            Answer answer = next(middle);
            if (answer.failure() != null || (bounded && answer.isEinval())) {
                below = middle;
            } else {
                failingId = middle;
            }
        }
        // Bisection finds the last of several failures, and may have jumped over good controls between them.
        for (int id = Math.max(last + 1, failingId - WINDOW); id < failingId; id++) {
            recordAnswer(id, exact(id));
        }
        found.failed(failingId, failure);
        return failingId;
    }

    /** Records the answer, and returns whether a control exists at this id, even one that fails. */
    private boolean recordAnswer(int id, Answer answer) throws DriverException {
        if (answer.control() != null) {
            found.add(answer.control(), completion);
        } else if (answer.failure() != null) {
            found.failed(id, answer.failure());
        }
        return !answer.isEinval();
    }

    private static int[] likelyAfter(int last) {
        return IntStream.of(
                        last == 0 ? Defines.V4L2_CID_BASE : last + 1,
                        Defines.V4L2_CID_BASE,
                        Defines.V4L2_CID_CAMERA_CLASS_BASE)
                .flatMap(start -> IntStream.range(start, start + WINDOW))
                .filter(id -> id > last && id <= END)
                .sorted()
                .distinct()
                .toArray();
    }

    /**
     * Returns the ids to probe from: the end of each likely range, and the start of each class and of its
     * driver-private ids.
     */
    private static int[] probeIdsAfter(int last) {
        IntStream ranges = IntStream.of(last, Defines.V4L2_CID_BASE, Defines.V4L2_CID_CAMERA_CLASS_BASE)
                .map(start -> start + WINDOW);
        IntStream classes = IntStream.range(0, CLASSES)
                .map(number -> ControlIds.classOf(Defines.V4L2_CID_BASE) + number * CLASS_SIZE)
                .flatMap(start -> IntStream.of(start, start + DRIVER_PRIVATE_OFFSET));
        return IntStream.concat(ranges, classes)
                .filter(id -> id > last && id < END)
                .sorted()
                .toArray();
    }

    private Answer next(int id) throws DriverException {
        return ask(() -> queries.next(id));
    }

    private Answer exact(int id) throws DriverException {
        return ask(() -> queries.exact(id));
    }

    private Answer ask(Query query) throws DriverException {
        try {
            Optional<ControlInfo> control = query.run();
            timeoutsInARow = control.isPresent() ? 0 : timeoutsInARow;
            return new Answer(control.orElse(null), null);
        } catch (DriverException e) {
            if (Errno.ENODEV.is(e) || (Errno.ETIMEDOUT.is(e) && ++timeoutsInARow >= MAX_TIMEOUTS_IN_A_ROW)) {
                throw e;
            }
            return new Answer(null, e);
        }
    }
}
