package io.v4l2jmx.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.v4l2jmx.api.ControlEvent;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlListener;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.Range;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.concurrent.Job;
import io.v4l2jmx.internal.concurrent.Mailbox;
import io.v4l2jmx.internal.text.Difference;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.internal.v4l2.StandardControl;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventsTest {
    @RegisterExtension
    final TestRegistry fixture = new TestRegistry();

    private final FakeCamera camera = new FakeCamera("video0", TestRegistry.WEBCAM);
    private final Device device = fixture.plug(camera);
    private final List<String> heard = new CopyOnWriteArrayList<>();
    private final ControlListener recorder =
            event -> Difference.in(event).forEach(difference -> heard.add(difference.describe(event.control())));

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyChangeArrivesOnceAndInOrderWithOrWithoutDriverEvents(boolean events) throws Exception {
        camera.events = events;
        fixture.listen(recorder, Map.of());
        device.set("brightness=6");
        device.set("brightness=6");
        device.set("brightness=7");
        camera.writeElsewhere(StandardControl.EXPOSURE_AUTO, new Value.Int(1));
        await().until(() -> heard.size() >= 4);
        device.set("contrast=1");

        await().untilAsserted(() -> assertThat(heard)
                .containsExactly(
                        "video0 brightness: 5 -> 6",
                        "video0 brightness: 6 -> 7",
                        "video0 auto_exposure: Aperture Priority Mode -> Manual Mode",
                        "video0 exposure_time_absolute: flags inactive -> none (now active)",
                        "video0 contrast: 128 -> 1"));
    }

    @Test
    void aNewConfigurationTakesEffectAndKeepsTheDeviceAndItsListeners() throws Exception {
        camera.events = false;
        fixture.registry.configure(Map.of("poll.millis", "999999"));
        fixture.listen(recorder, Map.of());
        device.set("brightness=6");

        fixture.registry.configure(Map.of("poll.millis", "20", "readOnly", "true"));
        camera.writeElsewhere(StandardControl.BRIGHTNESS, new Value.Int(7));

        await().untilAsserted(() ->
                assertThat(heard).containsExactly("video0 brightness: 5 -> 6", "video0 brightness: 6 -> 7"));
        assertThat(TestRegistry.failure(() -> device.set("brightness=8"))).hasMessageContaining("readOnly is set");
        assertThat(fixture.services).containsOnlyKeys(device);
    }

    @Test
    void aListenerHearsOnlyWhatItAskedFor() throws ControlException {
        FakeCamera other = new FakeCamera("video1", TestRegistry.WEBCAM);
        Device otherDevice = fixture.plug(other);
        fixture.listen(
                recorder, Map.of(ControlListener.DEVICES, "(v4l2.node=video0)", ControlListener.CONTROLS, new String[] {
                    "focus_auto", "tint"
                }));
        fixture.listen(recorder, Map.of(ControlListener.DEVICES, "(broken"));
        otherDevice.set("focus_auto=0");
        device.set("brightness=1");
        device.set("focus_auto=0");
        await().untilAsserted(() -> assertThat(heard).containsExactly("video0 focus_automatic_continuous: 1 -> 0"));
        await().until(() -> other.openHandles.get() == 0);
    }

    @Test
    void aNodeIsOpenOnlyWhileSomeoneListensAndIsNotPolled() throws ControlException {
        await().until(() -> camera.openHandles.get() == 0);
        Runnable stop = fixture.listen(recorder, Map.of());
        device.set("brightness=1");
        await().pollDelay(Duration.ofMillis(200)).until(() -> !heard.isEmpty());
        camera.requests.clear();
        await().during(Duration.ofMillis(400)).until(() -> camera.openHandles.get() == 1 && camera.requests.isEmpty());

        stop.run();
        await().until(() -> camera.openHandles.get() == 0);
    }

    @Test
    void onlyVolatileControlsArePolledAndOnlyWhileSomeoneListens() {
        FakeCamera sensor = new FakeCamera(
                "video1", "heat (int) : min=0 max=9 default=0 flags=read-only, volatile\nhue (bool) : default=0");
        fixture.plug(sensor);
        Runnable stop = fixture.listen(recorder, Map.of());
        await().until(() -> Collections.frequency(sensor.requests, "read heat") > 3);
        assertThat(sensor.requests)
                .filteredOn(request -> request.contains("hue"))
                .hasSize(1);

        stop.run();
        await().until(() -> sensor.openHandles.get() == 0);
        sensor.requests.clear();
        await().during(Duration.ofMillis(200)).until(sensor.requests::isEmpty);
    }

    @Test
    void stuckAndThrowingListenersDelayNeitherTheDeviceNorOthers() throws ControlException {
        CountDownLatch gate = new CountDownLatch(1);
        List<ControlEvent> late = new CopyOnWriteArrayList<>();
        for (int i = 0; i < 4; i++) {
            fixture.listen(event -> Job.await(List.of(gate), Duration.ofMinutes(1)), Map.of());
        }
        fixture.listen(
                event -> {
                    if (event.newValue().equals(Optional.of(new Value.Int(0)))) {
                        throw new IllegalStateException("on purpose");
                    }
                },
                Map.of());
        fixture.listen(
                event -> {
                    Job.await(List.of(gate), Duration.ofMinutes(1));
                    late.add(event);
                },
                Map.of());
        fixture.listen(recorder, Map.of());

        for (int i = 0; i < 3000; i++) {
            device.control("contrast").writeLong(i % 200);
        }
        device.set("contrast=255");
        await().until(() -> heard.stream().anyMatch(line -> line.endsWith("-> 255")));
        gate.countDown();

        await().until(() ->
                !late.isEmpty() && late.get(late.size() - 1).newValue().equals(Optional.of(new Value.Int(255))));
        assertThat(late).hasSizeLessThanOrEqualTo(Mailbox.CAPACITY + 1);
        assertThat(IntStream.range(1, late.size()))
                .allMatch(i -> late.get(i).oldValue().equals(late.get(i - 1).newValue()));
    }

    @Test
    void aChangedMenuIsReportedAndRaisesTheRevision() throws ControlException {
        camera.events = false;
        fixture.listen(recorder, Map.of(ControlListener.CONTROLS, "power_line_frequency"));
        device.set("brightness=1");
        camera.queried = info -> info.menu().size() < 3
                ? info
                : new ControlInfo(
                        info.id(),
                        info.name(),
                        info.typeCode(),
                        0,
                        Optional.of(new Range(1, 2, 1, 2)),
                        info.shape(),
                        info.menu().subList(1, 3));

        await().untilAsserted(() -> assertThat(heard)
                .containsExactly(
                        "video0 power_line_frequency: minimum 0 -> 1",
                        "video0 power_line_frequency: menu [0: Disabled, 1: 50 Hz, 2: 60 Hz] -> [1: 50 Hz, 2: 60 Hz]"));
        await().untilAsserted(() -> assertThat(fixture.services.get(device)).containsEntry(Device.REVISION, 1L));
    }

    @Test
    void whatChangedDuringADisconnectionIsReportedAfterIt() throws Exception {
        fixture.listen(recorder, Map.of());
        device.set("brightness=6");
        camera.fail(".*", Errno.ENODEV);
        TestRegistry.failure(() -> device.control("contrast").read());
        camera.writeElsewhere(StandardControl.BRIGHTNESS, new Value.Int(7));
        camera.heal();
        await().untilAsserted(() ->
                assertThat(heard).containsExactly("video0 brightness: 5 -> 6", "video0 brightness: 6 -> 7"));
    }
}
