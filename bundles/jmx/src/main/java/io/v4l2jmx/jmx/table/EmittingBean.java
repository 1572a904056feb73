package io.v4l2jmx.jmx.table;

import io.v4l2jmx.internal.concurrent.Mailbox;
import io.v4l2jmx.internal.concurrent.Scheduler;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.management.ListenerNotFoundException;
import javax.management.MBeanInfo;
import javax.management.MBeanNotificationInfo;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.NotificationFilter;
import javax.management.NotificationListener;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/**
 * A {@link TableBean} with notifications. Each listener has a {@link Mailbox} of its own, where the JDK's broadcaster
 * would either run them in turn or lose their order.
 *
 * @param <V> the table's view
 */
public class EmittingBean<V> extends TableBean<V> implements NotificationEmitter {
    private final Scheduler scheduler;
    private final RemoteSubscriptions remote;
    private final Runnable onListenersChanged;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private long sequence;

    private record Sequenced(PendingNotification pending, long sequence, long timeStamp) {
        Sequenced mergeNewer(Sequenced newer) {
            return new Sequenced(newer.pending.mergedWith(pending), newer.sequence, newer.timeStamp);
        }
    }

    private record Subscription(
            NotificationListener listener,
            @Nullable NotificationFilter filter,
            @Nullable Object handback,
            Mailbox<Sequenced> mailbox,
            boolean addedByConnector) {}

    /**
     * What a bean emits, and how.
     *
     * @param info the notifications, for MBeanInfo
     * @param scheduler the threads that listeners run on
     * @param remote who listens from afar
     * @param onListenersChanged runs after a listener was added or removed
     */
    public record NotificationSetup(
            MBeanNotificationInfo info, Scheduler scheduler, RemoteSubscriptions remote, Runnable onListenersChanged) {}

    /** Makes a bean. */
    public EmittingBean(
            ObjectName name,
            String description,
            Table<V> table,
            Function<List<String>, V> viewFactory,
            NotificationSetup notifications) {
        super(name, description, table, viewFactory, notifications.info());
        this.scheduler = notifications.scheduler();
        this.remote = notifications.remote();
        this.onListenersChanged = notifications.onListenersChanged();
    }

    /** Tells whether anyone listens. */
    public final boolean hasListeners() {
        return subscriptions.stream().anyMatch(each -> !each.addedByConnector() || remote.hasSubscriber(this));
    }

    /** The one call that reaches a bean when a remote client subscribes to it. */
    @Override
    public final MBeanInfo getMBeanInfo() {
        if (remote.recordIfSubscribing(this)) {
            listenersChanged();
        }
        return super.getMBeanInfo();
    }

    @Override
    public final void postDeregister() {
        remote.forget(this);
    }

    final void listenersChanged() {
        onListenersChanged.run();
    }

    /** Passes a notice on without waiting for any listener. */
    public final synchronized void emit(PendingNotification pending) {
        Sequenced sequenced = new Sequenced(pending, ++sequence, System.currentTimeMillis());
        subscriptions.forEach(subscription -> subscription.mailbox().post(sequenced));
    }

    @Override
    public final void addNotificationListener(
            NotificationListener listener, @Nullable NotificationFilter filter, @Nullable Object handback) {
        Mailbox<Sequenced> mailbox = new Mailbox<>(
                scheduler, sequenced -> sequenced.pending().mergeKey(), Sequenced::mergeNewer, sequenced -> {
                    Notification notification =
                            sequenced.pending().toNotification(name(), sequenced.sequence(), sequenced.timeStamp());
                    if (filter == null || filter.isNotificationEnabled(notification)) {
                        listener.handleNotification(notification, handback);
                    }
                });
        subscriptions.add(new Subscription(listener, filter, handback, mailbox, remote.isConnectorCalling()));
        listenersChanged();
    }

    @Override
    public final void removeNotificationListener(NotificationListener listener) throws ListenerNotFoundException {
        remove(subscriptionsOf(listener).toList());
    }

    @Override
    public final void removeNotificationListener(
            NotificationListener listener, @Nullable NotificationFilter filter, @Nullable Object handback)
            throws ListenerNotFoundException {
        remove(subscriptionsOf(listener)
                .filter(each -> Objects.equals(each.filter(), filter) && Objects.equals(each.handback(), handback))
                .limit(1)
                .toList());
    }

    private Stream<Subscription> subscriptionsOf(NotificationListener listener) {
        return subscriptions.stream()
                .filter(subscription -> subscription.listener().equals(listener));
    }

    private void remove(List<Subscription> found) throws ListenerNotFoundException {
        if (found.isEmpty()) {
            throw new ListenerNotFoundException("not a listener of " + name());
        }
        found.forEach(subscription -> subscription.mailbox().close());
        subscriptions.removeAll(found);
        listenersChanged();
    }

    @Override
    public final MBeanNotificationInfo[] getNotificationInfo() {
        return getMBeanInfo().getNotifications();
    }
}
