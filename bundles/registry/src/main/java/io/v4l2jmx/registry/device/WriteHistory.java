package io.v4l2jmx.registry.device;

import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.v4l2.AutoModePair;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The order in which a device's controls were last written. See {@link RestorableDevice}. */
final class WriteHistory {
    private final Map<Integer, Long> lastWriteById = new HashMap<>();
    private final Map<Integer, Value> valuesById = new HashMap<>();
    private long writes;

    synchronized void record(int id, Value value) {
        lastWriteById.put(id, ++writes);
        if (value instanceof Value.Scalar) {
            valuesById.put(id, value);
        }
    }

    /** Returns the number that was last written to a control. */
    synchronized Optional<Value> lastValue(int id) {
        return Optional.ofNullable(valuesById.get(id));
    }

    synchronized long mark() {
        return writes;
    }

    /** Returns whether writing this value would undo a write that came after the mark. */
    synchronized boolean wouldUndo(int id, Value value, long mark) {
        return isWrittenAfter(id, mark)
                || AutoModePair.switchedBy(id).stream()
                        .anyMatch(pair -> pair.usual()
                                && !pair.isManual(value)
                                && isWrittenAfter(pair.governed().id(), mark));
    }

    /** Runs {@code work} and discards the records of its writes. The caller must hold the device's lock. */
    <T> T unrecorded(Supplier<T> work) {
        Map<Integer, Long> before = copy();
        try {
            return work.get();
        } finally {
            retain(before);
        }
    }

    /** Clears the history, for a device that has reconnected and so has lost the written values. */
    synchronized void clear() {
        lastWriteById.clear();
        valuesById.clear();
    }

    private boolean isWrittenAfter(int id, long mark) {
        return lastWriteById.getOrDefault(id, 0L) > mark;
    }

    private synchronized Map<Integer, Long> copy() {
        return Map.copyOf(lastWriteById);
    }

    private synchronized void retain(Map<Integer, Long> before) {
        lastWriteById.keySet().retainAll(before.keySet());
        lastWriteById.replaceAll(before::getOrDefault);
    }
}
