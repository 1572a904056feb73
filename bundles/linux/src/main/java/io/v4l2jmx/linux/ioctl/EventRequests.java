package io.v4l2jmx.linux.ioctl;

import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.linux.abi.Defines;
import io.v4l2jmx.linux.abi.Headers;
import io.v4l2jmx.linux.abi.Structs;
import io.v4l2jmx.spi.Change;
import io.v4l2jmx.spi.DriverException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** VIDIOC_SUBSCRIBE_EVENT and VIDIOC_DQEVENT. */
final class EventRequests {
    private final OpenNode node;
    private final Headers headers;
    private final Set<Integer> subscribed = new HashSet<>();
    private Structs.V4l2Event layout;
    private int dequeue;
    private boolean tried;
    private boolean watched;

    EventRequests(OpenNode node, Headers headers) {
        this.node = node;
        this.headers = headers;
        // The layout with 32-bit time comes first, because a kernel without it says so. An arm64 kernel before 5.6
        // accepts the other request from a 32-bit process, yet answers in this layout. 64-bit machines have only one.
        layout = headers.eventTime32;
        dequeue = headers.vidiocDqeventTime32;
    }

    Set<Integer> subscribe(Set<Integer> ids, Runnable ready) throws DriverException {
        if (!tried) {
            // Add to epoll first: if an event is pending, older kernels skip the wait queue and epoll never wakes.
            watched = node.watch(ready);
            tried = true;
        }
        Structs.V4l2EventSubscription struct = headers.eventSubscription;
        for (int id : ids) {
            if (watched && !subscribed.contains(id)) {
                node.argument(struct.size())
                        .putInt(struct.type, Defines.V4L2_EVENT_CTRL)
                        .putInt(struct.id, id)
                        .putInt(struct.flags, Defines.V4L2_EVENT_SUB_FL_ALLOW_FEEDBACK);
                if (node.attempt(headers.vidiocSubscribeEvent) == 0) {
                    subscribed.add(id);
                }
            }
        }
        return Set.copyOf(subscribed);
    }

    /**
     * Dequeues the pending events, at most as many as there are subscriptions. The kernel queues one event per
     * subscription, so any further event is new and wakes epoll again.
     */
    List<Change> take() throws DriverException {
        List<Change> changes = new ArrayList<>();
        while (changes.size() < subscribed.size()) {
            ByteBuffer event = node.argument(layout.size());
            int errno = node.attempt(dequeue);
            if (errno == Errno.ENOTTY.code() && dequeue != headers.vidiocDqevent) {
                layout = headers.event;
                dequeue = headers.vidiocDqevent;
            } else if (errno == Errno.ENOENT.code()) {
                break;
            } else if (errno != 0) {
                throw Errno.failure(errno);
            } else {
                changes.add(change(event));
                if (event.getInt(layout.pending) == 0) {
                    break;
                }
            }
        }
        return changes;
    }

    private Change change(ByteBuffer event) {
        int changes = event.getInt(layout.changes);
        boolean valueChanged = (changes & Defines.V4L2_EVENT_CTRL_CH_VALUE) != 0;
        boolean infoChanged = (changes & ~Defines.V4L2_EVENT_CTRL_CH_VALUE) != 0;
        Optional<Value> value = Optional.empty();
        if (valueChanged && (event.getInt(layout.flags) & ControlFlag.HAS_PAYLOAD.bit()) == 0) {
            ControlType type = ControlType.of(event.getInt(layout.controlType));
            long number = Payloads.number(type, event, layout.value, type == ControlType.INTEGER64 ? 8 : 4);
            value = Optional.of(type == ControlType.BOOLEAN ? new Value.Bool(number != 0) : new Value.Int(number));
        }
        return new Change(event.getInt(layout.id), valueChanged, infoChanged, value);
    }
}
