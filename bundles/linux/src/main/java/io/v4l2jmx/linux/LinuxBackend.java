package io.v4l2jmx.linux;

import io.v4l2jmx.internal.backend.NodePublisher;
import io.v4l2jmx.internal.log.Log;
import io.v4l2jmx.internal.osgi.Pids;
import io.v4l2jmx.internal.osgi.Publisher;
import io.v4l2jmx.internal.osgi.Settings;
import io.v4l2jmx.linux.abi.Abi;
import io.v4l2jmx.linux.abi.Headers;
import io.v4l2jmx.linux.sys.NativeSystemCalls;
import io.v4l2jmx.spi.Backend;
import io.v4l2jmx.spi.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.metatype.annotations.Designate;

/** Registers a {@link Node} for each V4L2 node in /dev, and follows hot-plug by watching that folder. It needs no udev. */
@Component(immediate = true, configurationPid = Pids.LINUX)
@Designate(ocd = LinuxConfig.class)
public final class LinuxBackend implements Backend {
    private static final Log LOG = Log.of(LinuxBackend.class);

    private final List<String> refusals = new ArrayList<>();
    private final NodePublisher nodePublisher;

    /** Makes the component. */
    @Activate
    public LinuxBackend(BundleContext context, Map<String, Object> properties) {
        this(Publisher.of(context, Node.class), properties);
    }

    LinuxBackend(Publisher<Node> publisher, Map<String, Object> properties) {
        LinuxConfig config = new Settings(Pids.LINUX, properties).as(LinuxConfig.class);
        Path folder = Path.of(config.dev_folder());
        nodePublisher = new NodePublisher("dev", folder, false, publisher, scanOrNothing(folder, config));
        nodePublisher.start();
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
        return Stream.concat(refusals.stream(), nodePublisher.problem().stream())
                .toList();
    }

    /** With a broken pattern nothing is opened, since it may have been meant to keep a node out. */
    private NodePublisher.Scan scanOrNothing(Path folder, LinuxConfig config) {
        try {
            Headers headers = new Headers(abi());
            NativeSystemCalls kernel = new NativeSystemCalls(headers);
            Sysfs sysfs = new Sysfs(Path.of(config.sys_folder()));
            Runnable onReplaced = this::changed;
            return new DeviceFolder(
                    folder,
                    new NamePatterns(config.include()),
                    new NamePatterns(config.exclude()),
                    path -> DeviceFile.stat(path, sysfs)
                            .map(file -> new LinuxNode(file, kernel, headers, sysfs, onReplaced)));
        } catch (IllegalArgumentException e) {
            refusals.add(Pids.LINUX + ": no node is used: " + e.getMessage());
            LOG.error("{}", refusals.get(0));
            return List::of;
        }
    }

    private void changed() {
        nodePublisher.changed();
    }

    private static Abi abi() {
        String system = System.getProperty("os.name");
        String machine = System.getProperty("os.arch");
        return Abi.of(machine)
                .filter(abi -> system.equals("Linux"))
                .orElseThrow(() -> new IllegalArgumentException(
                        "this is %s on %s, not Linux on x86_64, aarch64, armhf or i386".formatted(system, machine)));
    }
}
