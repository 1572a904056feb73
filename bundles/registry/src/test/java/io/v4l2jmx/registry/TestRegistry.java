package io.v4l2jmx.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlListener;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.internal.concurrent.WorkerPool;
import io.v4l2jmx.internal.osgi.Publisher;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.osgi.framework.Constants;

/** A registry without a framework, and a webcam to plug into it. */
final class TestRegistry implements AfterEachCallback, AutoCloseable {
    static final String WEBCAM = """
            Driver Info:
              Driver name : uvcvideo
              Card type : Test Webcam
            brightness (int) : min=-64 max=64 step=1 default=0 value=5
            contrast (int) : min=0 max=255 step=1 default=128 value=128
            power_line_frequency (menu) : min=0 max=2 default=2 value=2
              0: Disabled
              1: 50 Hz
              2: 60 Hz
            auto_exposure (menu) : min=0 max=3 default=3 value=3
              1: Manual Mode
              3: Aperture Priority Mode
            exposure_time_absolute (int) : min=3 max=2047 step=1 default=250 value=250 flags=inactive
            focus_absolute (int) : min=0 max=250 step=5 default=0 value=0 flags=inactive
            focus_automatic_continuous (bool) : default=1 value=1
            """;

    final Map<Device, Map<String, Object>> services = new ConcurrentHashMap<>();
    final Registry registry;
    private final AtomicLong serviceIds = new AtomicLong();
    private final List<FakeCamera> cameras = new ArrayList<>();

    TestRegistry() {
        Publisher<Device> publisher = (device, properties) -> {
            services.put(device, properties);
            return new Publisher.Publication() {
                @Override
                public void update(Map<String, Object> changed) {
                    services.put(device, changed);
                }

                @Override
                public void withdraw() {
                    services.remove(device);
                }
            };
        };
        registry = new Registry(
                publisher,
                Map.of("idle.millis", "100", "poll.millis", "20"),
                new WorkerPool("device", Duration.ofMillis(250)),
                new WorkerPool("listener", Duration.ofMillis(100)));
    }

    void add(FakeCamera camera) {
        cameras.add(camera);
        registry.addNode(camera);
    }

    Device plug(FakeCamera camera) {
        add(camera);
        registry.rescan();
        camera.requests.clear();
        return registry.find(camera.name()).orElseThrow();
    }

    Device plug(String listing) {
        return plug(new FakeCamera("video" + (100 + cameras.size()), listing));
    }

    /** Registers a listener, and returns what unregisters it. */
    Runnable listen(ControlListener listener, Map<String, Object> filter) {
        Map<String, Object> properties = new HashMap<>(filter);
        properties.put(Constants.SERVICE_ID, serviceIds.incrementAndGet());
        registry.addListener(listener, properties);
        return () -> registry.removeListener(properties);
    }

    static ControlException failure(org.assertj.core.api.ThrowableAssert.ThrowingCallable call) {
        ControlException failure = catchThrowableOfType(ControlException.class, call);
        assertThat(failure).isNotNull();
        return failure;
    }

    @Override
    public void afterEach(ExtensionContext context) {
        close();
    }

    @Override
    public void close() {
        registry.deactivate();
        assertThat(services).isEmpty();
        await().pollDelay(Duration.ZERO)
                .until(() -> cameras.stream().allMatch(camera -> camera.openHandles.get() == 0));
    }
}
