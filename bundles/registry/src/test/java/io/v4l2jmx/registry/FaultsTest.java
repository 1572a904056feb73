package io.v4l2jmx.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.DeviceState;
import io.v4l2jmx.api.Outcome;
import io.v4l2jmx.internal.concurrent.Job;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.spi.Description;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FaultsTest {
    @RegisterExtension
    final Bench bench = new Bench();

    private final Camera camera = new Camera("video0", Bench.WEBCAM);

    @Test
    void controlsAreReadTogetherAndOneThatFailsCostsOnlyItself() {
        Device device = bench.plug(camera);
        assertThat(device.read(device.controls()).values()).hasSize(7);
        assertThat(camera.requests)
                .filteredOn(request -> request.startsWith("read"))
                .hasSize(1);

        camera.fail("read.* contrast.*", Errno.EPIPE);
        Outcome outcome = device.read(device.controls());
        assertThat(outcome.values()).hasSize(6);
        assertThat(outcome.failures().get("contrast").errno()).isEqualTo(Errno.EPIPE.code());
        assertThat(device.state()).isEqualTo(DeviceState.READY);
    }

    @Test
    void afterOneTimeoutCallsFailAtOnceUntilARetrySucceeds() {
        Device device = bench.plug(camera);
        camera.fail("read.*", Errno.ETIMEDOUT);

        Outcome outcome = device.read(device.controls());

        assertThat(outcome.failures().values())
                .hasSize(7)
                .allMatch(failure -> failure.reason() == ControlException.Reason.UNRESPONSIVE);
        assertThat(Bench.failure(() -> device.set("contrast=1"))).hasMessageContaining("not answering");
        assertThat(camera.requests)
                .filteredOn(request -> request.startsWith("read"))
                .hasSize(1);
        assertThat(device.state()).isEqualTo(DeviceState.UNRESPONSIVE);

        camera.heal();
        await().until(() -> device.state() == DeviceState.READY);
        assertThat(camera.writes()).isEmpty();
    }

    @Test
    void aControlThatAloneKeepsTimingOutEndsUpCostingOnlyItself() throws ControlException {
        Device device = bench.plug(camera);
        camera.fail("write contrast", Errno.ETIMEDOUT);
        Bench.failure(() -> device.set("contrast=1"));
        retryUntil(device, DeviceState.DEGRADED);

        assertThat(device.control("brightness").writeLong(3)).isEqualTo(3);
        assertThat(device.read(device.controls()).failures()).containsOnlyKeys("contrast");
        assertThat(device.problems()).singleElement().asString().startsWith("contrast does not answer");

        camera.heal();
        retryUntil(device, DeviceState.READY);
        assertThat(device.control("contrast").readLong()).isEqualTo(128);
    }

    @Test
    void severalControlsThatKeepTimingOutEndUpCostingOnlyThemselves() {
        Device device = bench.plug(camera);
        camera.fail("read.* (contrast|focus_absolute).*", Errno.ETIMEDOUT);
        device.read(device.controls());
        retryUntil(device, DeviceState.DEGRADED);
        assertThat(device.read(device.controls()).failures()).containsOnlyKeys("contrast", "focus_absolute");

        camera.fail("read.* (contrast|focus_absolute|auto_exposure).*", Errno.ETIMEDOUT);
        device.read(device.controls());
        retryUntil(device, DeviceState.DEGRADED);
        assertThat(device.read(device.controls()).values()).hasSize(4);
        assertThat(device.problems()).hasSize(3);
    }

    @Test
    void theRegistryStopsWhileACallAndAnEnumerationHang() {
        // Like a system call, join() cannot be interrupted.
        CompletableFuture<Boolean> gate = new CompletableFuture<>();
        Device device = bench.plug(camera);
        Camera second = new Camera("video1", Bench.WEBCAM);
        CountDownLatch hanging = new CountDownLatch(2);
        camera.fault = request -> {
            hanging.countDown();
            gate.join();
        };
        second.fault = camera.fault;
        bench.add(second);
        new Thread(() -> device.read(device.controls())).start();
        try {
            await().until(() -> hanging.getCount() == 0);
            CompletableFuture<Void> stop = CompletableFuture.runAsync(bench.registry::deactivate);
            await().until(stop::isDone);
            assertThat(stop).isCompleted();
            assertThat(bench.services).isEmpty();
        } finally {
            gate.complete(true);
        }
    }

    @Test
    void hungCamerasHoldUpNeitherOthersNorAnUnplug() throws ControlException {
        CountDownLatch gate = new CountDownLatch(1);
        List<Camera> hung = IntStream.range(1, 5)
                .mapToObj(number -> new Camera("video" + number, Bench.WEBCAM))
                .toList();
        for (Camera each : hung) {
            each.fault = request -> Job.await(List.of(gate), Duration.ofMinutes(1));
            bench.add(each);
        }
        bench.add(camera);
        await().until(() -> bench.registry.find("video0").isPresent());
        assertThat(bench.registry.devices().get(0).control("brightness").readLong())
                .isEqualTo(5);

        hung.forEach(bench.registry::removeNode);
        gate.countDown();
        await().until(() -> hung.stream().allMatch(each -> each.requests.contains("close")));
        assertThat(bench.services).hasSize(1);
    }

    @Test
    void anUnplugDuringACallClosesOnlyAfterItAndSaysGone() throws ControlException {
        Device device = bench.plug(camera);
        Control brightness = device.control("brightness");
        camera.fault = request -> {
            if (request.startsWith("read")) {
                CompletableFuture.runAsync(() -> bench.registry.removeNode(camera))
                        .join();
                await().during(Duration.ofMillis(200)).until(() -> camera.openHandles.get() == 1);
                throw Errno.EPROTO.failure();
            }
        };
        assertThat(Bench.failure(brightness::read).reason()).isEqualTo(ControlException.Reason.DEVICE_GONE);
        assertThat(camera.openHandles).hasValue(0);
        assertThat(device.state()).isEqualTo(DeviceState.GONE);
        assertThat(Bench.failure(() -> brightness.writeLong(1))).hasMessageContaining("device gone");
    }

    @Test
    void aForbiddenNodeIsAProblemUntilARetryOpensIt() {
        camera.fail("open", Errno.EACCES);
        bench.add(camera);
        await().untilAsserted(() ->
                assertThat(bench.registry.problems()).containsExactly("video0: permission denied (EACCES)"));
        camera.heal();
        await().until(() -> bench.registry.find("video0").isPresent());
        assertThat(bench.registry.problems()).isEmpty();
    }

    @Test
    void aNodeWithoutControlsIsNeitherADeviceNorAProblem() {
        bench.add(new Camera("video1", ""));
        bench.registry.rescan();
        assertThat(bench.registry.devices()).isEmpty();
        assertThat(bench.registry.problems()).isEmpty();
    }

    @Test
    void rescanPicksUpARecoveredControlAndKeepsTheOthers() throws ControlException {
        camera.description = all ->
                new Description(all.identity(), all.controls().subList(1, 7), Map.of(), List.of("one is left out"));
        Device device = bench.plug(camera);
        Control contrast = device.control("contrast");
        assertThat(device.problems()).containsExactly("one is left out");

        camera.description = UnaryOperator.identity();
        bench.registry.rescan();

        assertThat(device.controls()).hasSize(7).contains(contrast);
        assertThat(device.problems()).isEmpty();
    }

    private void retryUntil(Device device, DeviceState state) {
        await().until(() -> {
            bench.registry.rescan();
            return device.state() == state;
        });
    }
}
