package io.v4l2jmx.registry;

import io.v4l2jmx.api.ControlListener;
import io.v4l2jmx.api.ControlRegistry;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.internal.concurrent.Job;
import io.v4l2jmx.internal.concurrent.Workers;
import io.v4l2jmx.internal.osgi.Publisher;
import io.v4l2jmx.internal.osgi.Settings;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.registry.device.AttachedDevice;
import io.v4l2jmx.registry.device.Surroundings;
import io.v4l2jmx.registry.events.Audience;
import io.v4l2jmx.spi.Backend;
import io.v4l2jmx.spi.Node;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.metatype.annotations.Designate;

/** The {@link ControlRegistry} service. It does no device I/O itself: each node's {@link Attachment} works in the background. */
@Component(immediate = true, configurationPid = RegistryConfig.PID)
@Designate(ocd = RegistryConfig.class)
@org.osgi.annotation.bundle.Capability(
        namespace = "osgi.service",
        effective = "active",
        attribute = "objectClass:List<String>=\"io.v4l2jmx.api.Device\"")
public final class Registry implements ControlRegistry {
    private static final Duration RESCAN_WAIT = Duration.ofSeconds(15);

    private final Workers deviceWorkers = new Workers("device", Duration.ofMillis(250));
    private final Workers listenerWorkers = new Workers("listener", Duration.ofMillis(20));
    private final Audience audience = new Audience(listenerWorkers);
    private final StableIds stableIds = new StableIds();
    private final Map<Node, Attachment> attachments = new ConcurrentHashMap<>();
    private final List<Backend> backends = new CopyOnWriteArrayList<>();
    private final Publisher<Device> publisher;
    private final Surroundings surroundings;

    /** Makes the component. */
    @Activate
    public Registry(BundleContext context, Map<String, Object> properties) {
        this(Publisher.of(context, Device.class), properties);
    }

    Registry(Publisher<Device> publisher, Map<String, Object> properties) {
        Settings settings =
                new Settings(RegistryConfig.PID, properties).expecting("idle.millis", "poll.millis", "readOnly");
        this.publisher = publisher;
        this.surroundings = new Surroundings(
                deviceWorkers,
                audience,
                settings.millis("idle.millis", RegistryConfig.IDLE_MILLIS, 0),
                settings.millis("poll.millis", RegistryConfig.POLL_MILLIS, 10),
                // Whoever mistypes this setting's value most likely wanted it on.
                settings.flag("readOnly", !settings.text("readOnly", "").isEmpty()));
    }

    @Deactivate
    void deactivate() {
        attachments.keySet().forEach(this::removeNode);
        audience.clear();
        deviceWorkers.close();
        listenerWorkers.close();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addNode(Node node) {
        Attachment attachment = new Attachment(node, publisher, stableIds, surroundings);
        attachments.put(node, attachment);
        attachment.examine();
    }

    void removeNode(Node node) {
        Attachment attachment = attachments.remove(node);
        if (attachment != null) {
            attachment.detach();
        }
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addBackend(Backend backend) {
        backends.add(backend);
    }

    void removeBackend(Backend backend) {
        backends.remove(backend);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC, updated = "addListener")
    void addListener(ControlListener listener, Map<String, Object> properties) {
        audience.put(listener, properties);
        attached().forEach(AttachedDevice::audienceChanged);
    }

    void removeListener(Map<String, Object> properties) {
        audience.remove(properties);
        attached().forEach(AttachedDevice::audienceChanged);
    }

    @Override
    public List<Device> devices() {
        return List.copyOf(attached().toList());
    }

    @Override
    public Optional<Device> find(String name) {
        return DeviceNames.find(name, devices());
    }

    @Override
    public List<String> problems() {
        return Stream.concat(
                        backends.stream().flatMap(backend -> backend.problems().stream()),
                        inOrder().flatMap(attachment -> attachment.problem().stream()))
                .map(Quotes::printable)
                .toList();
    }

    @Override
    public boolean isReadOnly() {
        return surroundings.readOnly();
    }

    @Override
    public void rescan() {
        backends.forEach(Backend::rescan);
        Job.await(inOrder().map(Attachment::examine).toList(), RESCAN_WAIT);
    }

    private Stream<AttachedDevice> attached() {
        return inOrder().flatMap(attachment -> attachment.device().stream());
    }

    private Stream<Attachment> inOrder() {
        return attachments.values().stream().sorted(Comparator.comparing(Attachment::name, DeviceNames.ORDER));
    }
}
