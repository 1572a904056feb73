package io.v4l2jmx.internal.concurrent;

import io.v4l2jmx.internal.log.Log;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Delivers messages to one receiver, one at a time and in order, without blocking the sender. Once {@link #CAPACITY}
 * messages are queued, a new message is merged with the latest queued one that has the same subject. Beyond four times
 * that number, the oldest messages are dropped.
 *
 * @param <T> the message
 */
public final class Mailbox<T> {
    /** The queue length at which messages begin to be merged. */
    public static final int CAPACITY = 1024;

    private static final Log LOG = Log.of(Mailbox.class);

    private final Map<Long, T> waiting = new LinkedHashMap<>();
    private final Map<Object, Long> latestOnSubject = new HashMap<>();
    private final Function<T, Object> subject;
    private final BinaryOperator<T> merge;
    private final Consumer<T> receiver;
    private final Job delivery;
    private long posted;

    /**
     * Creates a mailbox. {@code merge} combines two messages with the same subject, and gets the older one as its first
     * argument.
     */
    public Mailbox(Scheduler scheduler, Function<T, Object> subject, BinaryOperator<T> merge, Consumer<T> receiver) {
        this.subject = subject;
        this.merge = merge;
        this.receiver = receiver;
        this.delivery = new Job(scheduler, this::deliver);
    }

    /** Adds a message. */
    public void post(T message) {
        add(message);
        // Outside the monitor, since the thread that this wakes needs it at once.
        delivery.request();
    }

    private synchronized void add(T message) {
        Long earlier = latestOnSubject.put(subject.apply(message), ++posted);
        T replaced = waiting.size() >= CAPACITY && earlier != null ? waiting.remove(earlier) : null;
        waiting.put(posted, replaced == null ? message : merge.apply(replaced, message));
        if (waiting.size() > 4 * CAPACITY) {
            takeOldest();
        }
    }

    /** Stops delivery. A delivery in progress continues. */
    public void close() {
        delivery.stop();
    }

    /** Delivers one message per run, so that a busy mailbox does not starve the others that share its threads. */
    private void deliver() {
        T message = takeOldest();
        if (message == null) {
            return;
        }
        try {
            receiver.accept(message);
        } catch (RuntimeException e) {
            LOG.warn("A listener failed", e);
        } finally {
            requestIfWaiting();
        }
    }

    private synchronized void requestIfWaiting() {
        if (!waiting.isEmpty()) {
            delivery.request();
        }
    }

    private synchronized @Nullable T takeOldest() {
        if (waiting.isEmpty()) {
            return null;
        }
        Map.Entry<Long, T> oldest = waiting.entrySet().iterator().next();
        T message = oldest.getValue();
        latestOnSubject.remove(subject.apply(message), oldest.getKey());
        waiting.remove(oldest.getKey());
        return message;
    }
}
