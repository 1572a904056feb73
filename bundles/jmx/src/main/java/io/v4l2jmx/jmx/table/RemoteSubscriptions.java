package io.v4l2jmx.jmx.table;

import io.v4l2jmx.internal.concurrent.Job;
import io.v4l2jmx.internal.concurrent.Scheduler;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Knows which beans a remote client listens to.
 *
 * <p>The JDK does not say. When the first client asks for any notification, as JConsole always does, its connector adds
 * one listener to every bean, and removes it only when the connector stops. Taken at its word, one visit would keep
 * every camera awake for good. So that listener counts only from the moment that the connector is seen checking a bean
 * for a subscription, until its clients are seen to have left. If a JDK ever renames these classes, it counts always.
 */
public final class RemoteSubscriptions {
    private static final String BUFFER = "com.sun.jmx.remote.internal.ArrayNotificationBuffer";
    private static final String FORWARDER = "com.sun.jmx.remote.internal.ServerNotifForwarder";
    private static final int DEEPEST_CALLER = 40;
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);

    /** A client that listens has a fetch under way, but for the moments in which it handles what it fetched. */
    private static final int LOOKS_AFTER_A_DEPARTURE = 3;

    private static final int LOOKS_OTHERWISE = 300;

    private final Map<EmittingBean<?>, Set<Thread>> subscribed = new ConcurrentHashMap<>();
    private final Job lookout;
    private final AtomicInteger looksWithoutFetch = new AtomicInteger();

    /** Makes an audience that costs nothing until someone subscribes. */
    public RemoteSubscriptions(Scheduler scheduler) {
        lookout = new Job(scheduler, this::look);
    }

    /** Tells whether the listener that is being added now is the connector's. */
    static boolean isConnectorCalling() {
        return StackWalker.getInstance()
                .walk(frames -> frames.limit(DEEPEST_CALLER)
                        .anyMatch(frame -> frame.getClassName().equals(BUFFER)));
    }

    /** Returns whether the present call is the connector's check before a subscription, and notes that. */
    boolean noteSubscription(EmittingBean<?> bean) {
        boolean subscribing = StackWalker.getInstance()
                .walk(frames -> frames.limit(DEEPEST_CALLER)
                        .takeWhile(frame -> !frame.getClassName().equals(BUFFER))
                        .anyMatch(frame -> frame.getClassName().equals(FORWARDER)
                                && frame.getMethodName().equals("addNotificationListener")));
        if (subscribing) {
            // Each open connection has such a thread. One of them is the subscriber's.
            subscribed.put(bean, threads("JMX server connection timeout").collect(Collectors.toSet()));
            looksWithoutFetch.set(0);
            lookout.request();
        }
        return subscribing;
    }

    boolean listensTo(EmittingBean<?> bean) {
        return subscribed.containsKey(bean);
    }

    void forget(EmittingBean<?> bean) {
        subscribed.remove(bean);
    }

    private void look() {
        boolean fetching = threads("RMI TCP Connection")
                .flatMap(thread -> Arrays.stream(thread.getStackTrace()))
                .anyMatch(frame -> frame.getMethodName().equals("fetchNotifications"));
        int quiet = looksWithoutFetch.updateAndGet(looks -> fetching ? 0 : looks + 1);
        subscribed.forEach((bean, connections) -> {
            long left = connections.stream()
                    .filter(connection -> !connection.isAlive())
                    .count();
            boolean over = (left > 0 && (left == connections.size() || quiet >= LOOKS_AFTER_A_DEPARTURE))
                    || quiet >= LOOKS_OTHERWISE;
            if (over && subscribed.remove(bean, connections)) {
                bean.listenersChanged();
            }
        });
        if (!subscribed.isEmpty()) {
            lookout.requestAfter(BETWEEN_LOOKS);
        }
    }

    private static Stream<Thread> threads(String prefix) {
        ThreadGroup root = Thread.currentThread().getThreadGroup();
        while (root.getParent() != null) {
            root = root.getParent();
        }
        Thread[] all = new Thread[2 * root.activeCount() + 16];
        return Arrays.stream(all, 0, root.enumerate(all))
                .filter(thread -> thread.getName().startsWith(prefix));
    }
}
