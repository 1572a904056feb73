package io.v4l2jmx.standalone;

import io.v4l2jmx.api.ControlRegistry;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.DeviceInfo;
import io.v4l2jmx.internal.concurrent.DaemonThreads;
import io.v4l2jmx.internal.files.TextFile;
import io.v4l2jmx.internal.osgi.Home;
import io.v4l2jmx.internal.osgi.Pids;
import io.v4l2jmx.internal.text.Quotes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Prints the devices that were found at start, and how to look at them. */
@Component(service = Greeting.class, immediate = true)
public final class Greeting {

    private static final int DEMO_LOOKS = 500;
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(20);

    private final ConfigurationAdmin admin;
    private final boolean demoWanted;
    private final Path home;
    private final AtomicBoolean begun = new AtomicBoolean();
    private final CountDownLatch ended = new CountDownLatch(1);

    /** Makes the component. */
    @Activate
    public Greeting(BundleContext context, @Reference ConfigurationAdmin admin) {
        this.admin = admin;
        demoWanted = Boolean.parseBoolean(context.getProperty("v4l2.demo"));
        home = Home.of(context);
    }

    /**
     * Greets once, and in the background, because finding devices is device I/O. The registry is the last bundle to
     * start. It comes anew when it is configured, which this component and the console behind it must outlast.
     */
    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void setRegistry(ControlRegistry registry) {
        if (!begun.getAndSet(true)) {
            DaemonThreads.create("greeting", () -> {
                        try {
                            greet(registry);
                        } finally {
                            ended.countDown();
                        }
                    })
                    .start();
        }
    }

    /** Declarative Services wants it, though nothing is kept. */
    void unsetRegistry(ControlRegistry registry) {}

    void awaitEnd() {
        try {
            ended.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void greet(ControlRegistry registry) {
        registry.rescan();
        List<String> lines = new ArrayList<>();
        if (registry.devices().isEmpty()) {
            lines.add(
                    demoWanted
                            ? plugInDemo(registry)
                            : "No camera found. Plug one in, or start with --demo for a simulated one.");
        }
        for (Device device : registry.devices()) {
            DeviceInfo info = device.info();
            lines.add("%-12s %s, %s controls%s"
                    .formatted(
                            info.node(),
                            info.card(),
                            device.controls().size(),
                            info.simulated() ? ", simulated" : ", " + info.stableId()));
        }
        registry.problems().forEach(problem -> lines.add("Problem: " + problem));
        lines.add("Files are in " + home + ". To browse the controls, run:");
        lines.add("jconsole " + ProcessHandle.current().pid());
        System.out.println(lines.stream().map(Quotes::printable).collect(Collectors.joining("\n")));
    }

    private String plugInDemo(ControlRegistry registry) {
        try {
            admin.getConfiguration(Pids.SIMULATOR, "?").update(FrameworkUtil.asDictionary(Map.of("demo", "true")));
            for (int look = 0; look < DEMO_LOOKS && registry.devices().isEmpty(); look++) {
                LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
            }
            return "No camera found, so a simulated one is plugged in.";
        } catch (IOException e) {
            return "No camera found, and the simulated one cannot be plugged in: " + TextFile.cause(e);
        }
    }
}
