package io.v4l2jmx.simulator;

import io.v4l2jmx.simulator.driver.SimulatedDevice;
import io.v4l2jmx.simulator.listing.Listing;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;
import io.v4l2jmx.spi.Node;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A listing as a node. An edited listing is another node, so editing replugs the camera. */
final class SimulatedNode implements Node {
    static final String PREFIX = "sim-";

    private final String name;
    private final String path;
    private final String text;

    private @Nullable SimulatedDevice device;

    SimulatedNode(String name, String path, String text) {
        this.name = PREFIX + name;
        this.path = path;
        this.text = text;
    }

    static SimulatedNode demo() {
        try (InputStream listing = Objects.requireNonNull(SimulatedNode.class.getResourceAsStream("demo.txt"))) {
            return new SimulatedNode("demo", "built-in", new String(listing.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String path() {
        return path;
    }

    @Override
    public synchronized Handle open() throws DriverException {

        if (device == null) {
            Listing listing = Listing.parse(text, "simulated:" + name);
            if (listing.controls().isEmpty()) {
                String why = listing.problems().stream()
                        .limit(3)
                        .map(line -> "; " + line)
                        .collect(Collectors.joining());
                throw new DriverException(
                        0, path + " lists no control; it should hold the output of v4l2-ctl --all" + why);
            }
            device = new SimulatedDevice(listing);
        }
        return device.open();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SimulatedNode that && path.equals(that.path) && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }
}
