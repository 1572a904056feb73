package io.v4l2jmx.simulator;

import io.v4l2jmx.internal.backend.NodePublisher;
import io.v4l2jmx.internal.files.Folders;
import io.v4l2jmx.internal.osgi.Home;
import io.v4l2jmx.internal.osgi.Pids;
import io.v4l2jmx.internal.osgi.Publisher;
import io.v4l2jmx.internal.osgi.Settings;
import io.v4l2jmx.spi.Backend;
import io.v4l2jmx.spi.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;

/** Registers a {@link Node} named {@code sim-NAME} for each {@code simulated/NAME.txt} in the home folder. */
@Component(immediate = true, configurationPid = Pids.SIMULATOR)
@Designate(ocd = SimulatorConfig.class)
public final class Simulator implements Backend {
    private final Path folder;
    private final NodePublisher nodePublisher;
    private volatile boolean demo;

    /** Makes the component. */
    @Activate
    public Simulator(BundleContext context, Map<String, Object> properties) {
        this(Publisher.of(context, Node.class), Home.of(context), properties);
    }

    Simulator(Publisher<Node> publisher, Path home, Map<String, Object> properties) {
        folder = home.resolve("simulated");
        nodePublisher = new NodePublisher("simulated", folder, true, publisher, this::nodes);
        configure(properties);
        nodePublisher.start();
    }

    @Modified
    void configure(Map<String, Object> properties) {
        demo = new Settings(Pids.SIMULATOR, properties)
                .as(SimulatorConfig.class)
                .demo();
        nodePublisher.changed();
    }

    @Deactivate
    void deactivate() {
        nodePublisher.close();
    }

    @Override
    public void rescan() {
        nodePublisher.rescan();
    }

    @Override
    public List<String> problems() {
        return nodePublisher.problem().stream().toList();
    }

    private List<Node> nodes() throws IOException {
        Map<String, Node> nodes = new TreeMap<>();
        if (demo) {
            nodes.put("demo", SimulatedNode.demo());
        }
        Folders.files(folder, ".txt").forEach((name, file) -> nodes.put(name, SimulatedNode.of(name, file)));
        return List.copyOf(nodes.values());
    }
}
