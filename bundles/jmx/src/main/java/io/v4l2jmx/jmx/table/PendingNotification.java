package io.v4l2jmx.jmx.table;

import javax.management.Notification;
import javax.management.ObjectName;

/** Something that a bean tells its listeners. It becomes a notification only on delivery, so that notices can merge. */
public interface PendingNotification {
    /** Returns what it is about. Notices on one subject merge when a listener is far behind. */
    Object mergeKey();

    /** Returns what this and an older notice on its subject say together. */
    PendingNotification mergedWith(PendingNotification older);

    /** Returns the notification. */
    Notification toNotification(ObjectName source, long sequence, long timeStamp);
}
