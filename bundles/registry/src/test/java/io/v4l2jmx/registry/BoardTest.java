package io.v4l2jmx.registry;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.internal.concurrent.FakeScheduler;
import io.v4l2jmx.spi.Capability;
import io.v4l2jmx.spi.Description;
import io.v4l2jmx.spi.Identity;
import io.v4l2jmx.spi.NodeKind;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When nodes are open and enumerated, on a fake clock. */
class BoardTest {
    private static final String LENS = "focus_absolute (int) : min=0 max=1023 step=1 default=0 value=0";
    private static final int LINUX_6_12 = 0x060c00;
    private static final int LINUX_7_0 = 0x070000;

    private final FakeScheduler clock = new FakeScheduler();

    @RegisterExtension
    final TestRegistry fixture = new TestRegistry(clock);

    @ParameterizedTest
    @CsvSource({
        "LENS, gain, 1",
        "FLASH, gain, 1",
        "SUBDEVICE, focus_absolute, 1",
        "SUBDEVICE, gain, 0",
        "ORDINARY, focus_absolute, 0"
    })
    void aLensOrFlashStaysOpenOnceWrittenEvenAfterAListenerLeaves(NodeKind kind, String key, int handles)
            throws ControlException {
        FakeCamera camera = new FakeCamera("v4l-subdev0", LENS.replace("focus_absolute", key));
        camera.passFor(FakeCamera.subdevice("dw9714 1-000c", "i2c-1/1-000c", 0, kind));
        Device device = fixture.plug(camera);
        device.control(key).read();
        pass(10);
        assertThat(camera.openHandles).hasValue(0);

        Runnable leave = fixture.listen(event -> {}, Map.of());
        device.set(key + "=500");
        leave.run();
        pass(10);

        assertThat(camera.openHandles).hasValue(handles);
        assertThat(clock.isIdle()).isTrue();
    }

    @Test
    void aSubdeviceIsFoundByItsNameAndByTheIdOfTheFirstRelease() {
        FakeCamera lens = new FakeCamera("v4l-subdev2", LENS);
        lens.passFor(FakeCamera.subdevice("dw9714 1-000c", "i2c-1/1-000c", 2, NodeKind.LENS));
        FakeCamera scaler = new FakeCamera("v4l-subdev3", LENS);
        scaler.passFor(FakeCamera.subdevice("Scaler A", "platform/isp", 3, NodeKind.SUBDEVICE));

        assertThat(fixture.plug(lens).info().stableId()).isEqualTo("i2c-1/1-000c-subdev-dw9714_1-000c");
        assertThat(fixture.plug(scaler).info().stableId()).isEqualTo("platform/isp-subdev-Scaler_A");
        assertThat(Stream.of("i2c-1/1-000c-index0", "platform/isp-index3", "platform/isp-index1")
                        .map(id ->
                                fixture.registry.find(id).map(Device::toString).orElse("none")))
                .containsExactly("v4l-subdev2", "v4l-subdev3", "none");
    }

    @Test
    void aControlThatIsMappedSoonAfterThePlugIsFoundAndThenTheCameraIsLeftAlone() {
        FakeCamera camera = webcam(LINUX_6_12);
        UnaryOperator<Description> whole = hideFirstControl(camera);
        Device device = fixture.plug(camera);
        pass(15);
        camera.description = whole;
        pass(20);

        assertThat(device.controls()).hasSize(7);
        assertThat(clock.isIdle()).isTrue();
    }

    @Test
    void aControlThatIsMappedMuchLaterIsFoundAtTheNextUse() throws ControlException {
        FakeCamera camera = webcam(LINUX_6_12);
        UnaryOperator<Description> whole = hideFirstControl(camera);
        Device device = fixture.plug(camera);
        pass(3600);
        camera.description = whole;

        device.control("contrast").read();
        pass(1);

        assertThat(device.controls()).hasSize(7);
    }

    @ParameterizedTest
    @CsvSource({LINUX_6_12 + ", 0", LINUX_7_0 + ", 4"})
    void aListenedToCameraIsReadNowAndThenOnlyIfItMaySuspend(int version, int readsInAMinute) {
        FakeCamera camera = webcam(version);
        fixture.plug(camera);
        Runnable leave = fixture.listen(event -> {}, Map.of());
        pass(40);
        camera.requests.clear();
        pass(60);

        assertThat(camera.requests)
                .filteredOn(request -> request.startsWith("read"))
                .hasSize(readsInAMinute);
        leave.run();
        pass(1);
        assertThat(clock.isIdle()).isTrue();
    }

    private static UnaryOperator<Description> hideFirstControl(FakeCamera camera) {
        UnaryOperator<Description> whole = camera.description;
        camera.description = all ->
                new Description(whole.apply(all).identity(), all.controls().subList(1, 7), Map.of(), List.of());
        return whole;
    }

    private static FakeCamera webcam(int version) {
        FakeCamera camera = new FakeCamera("video0", TestRegistry.WEBCAM);
        camera.passFor(new Identity(
                new Capability("uvcvideo", "Webcam", "usb-1", version, 0, 0), Optional.empty(), "usb-1", 0, false));
        return camera;
    }

    private void pass(int seconds) {
        clock.advance(Duration.ofSeconds(seconds));
    }
}
