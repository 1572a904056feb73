package io.v4l2jmx.simulator;

import io.v4l2jmx.internal.files.TextFile;
import io.v4l2jmx.simulator.driver.SimulatedDevice;
import io.v4l2jmx.simulator.listing.Listing;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;
import io.v4l2jmx.spi.Node;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A listing as a node. An edited listing is another node, so editing replugs the camera. */
final class SimulatedNode implements Node {
    private final String name;
    private final String path;
    private final String text;
    private final String fault;
    private @Nullable SimulatedDevice device;

    private SimulatedNode(String name, String path, String text, String fault) {
        this.name = "sim-" + name;
        this.path = path;
        this.text = text;
        this.fault = fault;
    }

    static SimulatedNode of(String name, Path file) {
        try {
            return new SimulatedNode(name, file.toString(), TextFile.read(file), "");
        } catch (IOException e) {
            return new SimulatedNode(name, file.toString(), "", TextFile.cause(e));
        }
    }

    static SimulatedNode demo() throws IOException {
        try (InputStream listing = Objects.requireNonNull(SimulatedNode.class.getResourceAsStream("demo.txt"))) {
            return new SimulatedNode(
                    "demo", "built-in", new String(listing.readAllBytes(), StandardCharsets.UTF_8), "");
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
        if (!fault.isEmpty()) {
            throw new DriverException(0, path + " cannot be read: " + fault);
        }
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
        return other instanceof SimulatedNode that
                && path.equals(that.path)
                && text.equals(that.text)
                && fault.equals(that.fault);
    }

    @Override
    public int hashCode() {
        return path.hashCode();
    }
}
