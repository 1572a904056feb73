package io.v4l2jmx.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.internal.concurrent.FakeScheduler;
import io.v4l2jmx.internal.home.FakeHome;
import io.v4l2jmx.internal.osgi.FakePublisher;
import io.v4l2jmx.spi.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatorTest {
    private static final String LISTING = "gain (int) : min=0 max=9 step=1 default=0";

    private final FakeScheduler clock = new FakeScheduler();
    private final FakePublisher<Node> nodes = new FakePublisher<>();
    private FakeHome home;
    private Simulator simulator;
    private Node first;

    @BeforeEach
    void start(@TempDir Path path) throws IOException {
        home = new FakeHome(path, clock);
        home.write("simulated/a.txt", LISTING);
        simulator = new Simulator(nodes, home, clock, Map.of());
        clock.runDue();
        first = nodes.services().keySet().iterator().next();
    }

    @Test
    void anUnreadableListingStaysPluggedInAndIsReported() throws IOException {
        home.makeUnreadable("simulated/a.txt");
        home.settle();
        assertThat(simulator.problems())
                .singleElement()
                .asString()
                .startsWith("sim-a: ")
                .contains("cannot be read");

        home.makeReadable("simulated/a.txt");
        home.settle();
        assertThat(nodes.services().keySet()).singleElement().isSameAs(first);
        assertThat(simulator.problems()).isEmpty();
    }

    @Test
    void anEditReplugsTheCameraAndADeletionUnplugsIt() throws IOException {
        Path file = home.write("simulated/a.txt", LISTING + " value=1");
        home.settle();
        assertThat(nodes.services().keySet()).singleElement().isNotEqualTo(first);

        Files.delete(file);
        home.settle();
        assertThat(nodes.services()).isEmpty();
    }
}
