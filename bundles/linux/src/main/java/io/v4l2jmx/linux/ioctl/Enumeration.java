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
 * Walks a node's controls, and steps past those that fail.
 *
 * <p>In uvcvideo, a control that refuses a query fails the NEXT_CTRL step without giving its id, at times with the same
 * EINVAL that ends the walk. Asking for an id that does not exist never reaches the camera. So the likely ids are asked
 * for one by one, and an unlikely one is found by bisection: the step fails from every id below it.
 */
final class Enumeration {
    /** How many ids in a row are tried. The user class ends at V4L2_CID_LASTP1, which is its base + 44. */
    private static final int WINDOW = 64;

    /** Each takes 5 s. More in a row than two neighbours such as pan and tilt explain: the camera does not answer. */
    private static final int MAX_TIMEOUTS_IN_A_ROW = 5;

    /** The kernel has 14 classes of controls. */
    private static final int CLASSES = 16;

    private static final int CLASS_SIZE = 0x10000;
    private static final int DRIVERS_OWN = 0x1000;
    private static final int END = Defines.V4L2_CTRL_ID_MASK;

    private final QueryRequests queries;
    private final EnumerationResult found = new EnumerationResult();
    private int timeoutsInARow;

    Enumeration(QueryRequests queries) {
        this.queries = queries;
    }

    /** An answer to a query: a control, a failure, or neither for EINVAL. */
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

    /** The way of drivers from before NEXT_CTRL: the standard ids with their holes, then private ones up to the first. */
    private void countUp() throws DriverException {
        for (int id : likelyAfter(0)) {
            take(id, exact(id));
        }
        int id = Defines.V4L2_CID_PRIVATE_BASE;
        while (!found.isFull() && take(id, exact(id))) {
            id++;
        }
    }

    /** Takes in the answer to one step, and returns the id to go on from. */
    private int step(int last, Answer answer) throws DriverException {
        ControlInfo control = answer.control();
        if (control != null && control.id() > last && control.id() <= END) {
            take(control.id(), answer);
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
            if (take(id, direct)) {
                reached = id;
            }
            if (direct.control() != null) {
                break;
            }
        }
        if (reached != last) {
            return reached;
        }
        return failure == null ? lookBeyond(last) : locate(last, END, failure, new Answer(null, null));
    }

    /** Tells the walk's end from a control that fails with EINVAL, by stepping from further on. */
    private int lookBeyond(int last) throws DriverException {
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

    /** Names the failing control above {@code last}, up to {@code highest}. {@code beyond} is the next that answered. */
    private int locate(int last, int highest, DriverException failure, Answer beyond) throws DriverException {
        boolean bounded = beyond.control() != null;
        if (failure.errno() == 0 || Errno.ETIMEDOUT.is(failure) || highest == last) {
            // Bisection would take minutes, or has nothing to go by.
            if (!bounded) {
                found.endedAfter(last, failure);
                return END;
            }
            found.failedAfter(last, failure);
            take(highest + 1, beyond);
            return highest + 1;
        }
        int below = last;
        int culprit = highest;
        while (culprit - below > 1) {
            int middle = (below + culprit) >>> 1;
            Answer answer = next(middle);
            if (answer.failure() != null || (bounded && answer.isEinval())) {
                below = middle;
            } else {
                culprit = middle;
            }
        }
        // Bisection finds the last of several failures, and may have jumped over good controls between them.
        for (int id = Math.max(last + 1, culprit - WINDOW); id < culprit; id++) {
            take(id, exact(id));
        }
        found.failed(culprit, failure);
        return culprit;
    }

    /** Returns whether there was a control, good or bad. */
    private boolean take(int id, Answer answer) throws DriverException {
        if (answer.control() != null) {
            found.add(answer.control(), queries::withMenu);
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

    /** Returns the ends of the likely ranges, and where each class and its drivers' own ids begin. */
    private static int[] probeIdsAfter(int last) {
        IntStream ranges = IntStream.of(last, Defines.V4L2_CID_BASE, Defines.V4L2_CID_CAMERA_CLASS_BASE)
                .map(start -> start + WINDOW);
        IntStream classes = IntStream.range(0, CLASSES)
                .map(number -> ControlIds.classOf(Defines.V4L2_CID_BASE) + number * CLASS_SIZE)
                .flatMap(start -> IntStream.of(start, start + DRIVERS_OWN));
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
