package io.v4l2jmx.internal.backend;

import io.v4l2jmx.api.Device;
import io.v4l2jmx.internal.concurrent.Job;
import io.v4l2jmx.internal.concurrent.Scheduler;
import io.v4l2jmx.internal.osgi.Publisher;
import io.v4l2jmx.spi.Node;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Keeps one {@link Node} service registered for each node that a scan finds. Scans run in the background, one at a time. */
public final class NodePublisher implements AutoCloseable {
    private static final Duration RESCAN_WAIT = Duration.ofSeconds(5);

    private final Publisher<Node> publisher;
    private final Supplier<List<Node>> scan;
    private final Job job;
    private final Map<Node, Publisher.Publication> published = new ConcurrentHashMap<>();
    private volatile boolean closed;

    /** Creates a publisher that has not scanned yet. A node that was replugged must not equal its former self. */
    public NodePublisher(Scheduler scheduler, Publisher<Node> publisher, Supplier<List<Node>> scan) {
        this.publisher = publisher;
        this.scan = scan;
        job = new Job(scheduler, this::reconcile);
    }

    /** Scans soon. */
    public void changed() {
        job.request();
    }

    /** Scans, and waits for that. */
    public void rescan() {
        Job.await(List.of(job.request()), RESCAN_WAIT);
    }

    private void reconcile() {
        List<Node> present = scan.get();
        // Old nodes are withdrawn first, since a new node may have an old one's name.
        withdrawAllBut(Set.copyOf(present));
        for (Node node : present) {
            if (!closed && !published.containsKey(node)) {
                published.put(node, publisher.publish(node, Map.of(Device.NODE, node.name())));
            }
        }
        // close() does not wait for a scan, and a node that stayed would collide with the next back end's.
        if (closed) {
            withdrawAllBut(Set.of());
        }
    }

    private void withdrawAllBut(Set<Node> kept) {
        for (Node node : List.copyOf(published.keySet())) {
            Publisher.Publication gone = kept.contains(node) ? null : published.remove(node);
            if (gone != null) {
                gone.withdraw();
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        job.stop();
        withdrawAllBut(Set.of());
    }
}
