package io.v4l2jmx.api;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The service that finds devices, and reports why a node is unusable. */
@ProviderType
public interface ControlRegistry {
    /** Returns the usable devices, ordered by node: {@code video2} comes before {@code video10}. */
    List<Device> devices();

    /**
     * Finds a device without accessing it.
     *
     * @param name a node ({@code video0}), its path, a symbolic link to it, or a stable id
     */
    Optional<Device> find(String name);

    /** Returns one line for each node that cannot be used: its name, the cause and, where known, the remedy. */
    List<String> problems();

    /** Returns whether the product is configured to observe only. Every write then fails with {@code READ_ONLY}. */
    boolean isReadOnly();

    /**
     * Scans for nodes and enumerates every node's controls again. Waits at most 15 s for this to finish; a slower
     * device finishes in the background.
     */
    void rescan();
}
