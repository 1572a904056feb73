package io.v4l2jmx.internal.backend;

import io.v4l2jmx.api.Device;
import io.v4l2jmx.internal.concurrent.Job;
import io.v4l2jmx.internal.concurrent.WorkerPool;
import io.v4l2jmx.internal.files.FolderWatch;
import io.v4l2jmx.internal.files.TextFile;
import io.v4l2jmx.internal.osgi.Publisher;
import io.v4l2jmx.spi.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps one {@link Node} service registered for each node that a scan finds. Scans run in the background, one at a time. */
public final class NodePublisher implements AutoCloseable {
    private static final Duration RESCAN_WAIT = Duration.ofSeconds(5);

    private final Publisher<Node> publisher;
    private final Scan scan;
    private final Path folder;
    private final WorkerPool workers;
    private final Job job;
    private final FolderWatch watch;
    private final Map<Node, Publisher.Publication> plugged = new ConcurrentHashMap<>();
    private volatile @Nullable String problem;

    /** Finds the nodes that exist now. */
    @FunctionalInterface
    public interface Scan {
        /** Returns them. A node that was replugged must not equal its former self. */
        List<Node> nodes() throws IOException;
    }

    /** Makes an empty plugboard for the nodes in a folder. {@code edits} says whether a file's content matters. */
    public NodePublisher(String name, Path folder, boolean edits, Publisher<Node> publisher, Scan scan) {
        this.publisher = publisher;
        this.scan = scan;
        this.folder = folder;
        workers = new WorkerPool(name, RESCAN_WAIT);
        job = new Job(workers, this::reconcile);
        watch = edits
                ? FolderWatch.ofContents("watch-" + name, folder, job::request)
                : FolderWatch.ofEntries("watch-" + name, folder, job::request);
    }

    /** Scans soon, and whenever the folder changes. */
    public void start() {
        watch.start();
    }

    /** Scans soon. */
    public void changed() {
        job.request();
    }

    /** Scans, and waits for that. */
    public void rescan() {
        Job.await(List.of(job.request()), RESCAN_WAIT);
    }

    /** Returns why the folder cannot be read or watched, if so. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem).or(watch::problem);
    }

    private void reconcile() {
        try {
            List<Node> present = scan.nodes();
            problem = null;
            // The old go first, since a new node may have an old one's name.
            withdrawAllBut(Set.copyOf(present));
            for (Node node : present) {
                if (!plugged.containsKey(node)) {
                    plugged.put(node, publisher.publish(node, Map.of(Device.NODE, node.name())));
                }
            }
        } catch (IOException e) {
            problem = folder + " cannot be read: " + TextFile.cause(e);
        }
    }

    private void withdrawAllBut(Set<Node> kept) {
        for (Node node : List.copyOf(plugged.keySet())) {
            Publisher.Publication gone = kept.contains(node) ? null : plugged.remove(node);
            if (gone != null) {
                gone.withdraw();
            }
        }
    }

    @Override
    public void close() {
        watch.close();
        job.stop();
        workers.close();
        withdrawAllBut(Set.of());
    }
}
