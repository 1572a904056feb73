package io.v4l2jmx.spi;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that discovers nodes and registers them as {@link Node} services. */
@ConsumerType
public interface Backend {
    /** Brings the registered nodes up to date before it returns, without accessing any device. */
    void rescan();

    /** Returns one line for each problem that hinders the discovery of nodes. */
    List<String> problems();
}
