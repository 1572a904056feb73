package io.v4l2jmx.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.UsbInfo;
import io.v4l2jmx.spi.Description;
import io.v4l2jmx.spi.Identity;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
    @RegisterExtension
    final TestRegistry fixture = new TestRegistry();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "auto_exposure",
                "AUTO_Exposure",
                " Auto Exposure ",
                "exposure_auto",
                "Exposure, Auto",
                "0x009a0901",
                "10094849"
            })
    void aControlAnswersToEveryName(String name) throws ControlException {
        assertThat(fixture.plug(TestRegistry.WEBCAM).control(name).key()).isEqualTo("auto_exposure");
        assertThat(fixture.plug("exposure_auto (menu) : min=0 max=3 default=3")
                        .control(name)
                        .key())
                .isEqualTo("exposure_auto");
    }

    @Test
    void theLaterOfTwoEqualKeysGetsItsId() {
        Device device = fixture.plug(
                "gain 0x00980913 (bool) : default=0\ngain 0x009a2009 (bool) : default=0\n_ 0x009a200a (bool) : default=0");
        assertThat(device.controls()).map(Control::key).containsExactly("gain", "gain_9a2009", "_9a200a");
    }

    @Test
    void aMistypedNameGetsTheNearestMatch() {
        ControlException failure =
                TestRegistry.failure(() -> fixture.plug(TestRegistry.WEBCAM).set("brigthness=1"));
        assertThat(failure.reason()).isEqualTo(ControlException.Reason.NO_SUCH_CONTROL);
        assertThat(failure).hasMessage("video100: no control \"brigthness\"; did you mean brightness?");
    }

    @Test
    void devicesAreOrderedByNumber() {
        Stream.of("video10", "video2", "vbi0").forEach(name -> fixture.plug(new FakeCamera(name, TestRegistry.WEBCAM)));
        assertThat(fixture.registry.devices())
                .map(device -> device.info().node())
                .containsExactly("vbi0", "video2", "video10");
    }

    @Test
    void aSerialNamesACameraUntilItsTwinIsSeen() {
        Device first = fixture.plug(usb("video0", "A 1", "1"));
        assertThat(first.info().stableId()).isEqualTo("usb-1209:0001-serial-A_1-if0-index0");
        assertThat(fixture.services.get(first))
                .containsEntry(Device.SERIAL, "A 1")
                .containsEntry(Device.PORT, "usb-xhci-1");

        assertThat(first.counts().plugs()).isOne();

        FakeCamera twin = usb("video2", "A 1", "2");
        assertThat(fixture.plug(twin).info().stableId()).isEqualTo("usb-1209:0001-port-xhci-2-if0-index0");
        fixture.registry.removeNode(twin);
        Device plain = fixture.plug(usb("video4", "", "3"));

        assertThat(fixture.services.get(first)).containsEntry(Device.STABLE_ID, "usb-1209:0001-port-xhci-1-if0-index0");
        assertThat(first.counts().plugs()).as("a new name is no replug").isOne();
        assertThat(fixture.registry.find("usb-1209:0001-port-xhci-3-if0-index0"))
                .contains(plain);
        assertThat(fixture.services.get(plain)).doesNotContainKey(Device.SERIAL);
    }

    @Test
    void bindingANodeTwiceIsHarmless() {
        FakeCamera camera = usb("video0", "A1", "1");
        Device device = fixture.plug(camera);

        assertThat(fixture.plug(camera)).isSameAs(device);
        assertThat(fixture.services).containsOnlyKeys(device);
        assertThat(device.info().stableId()).isEqualTo("usb-1209:0001-serial-A1-if0-index0");
    }

    @Test
    void anIdLosesItsSuffixWhenItsRivalLeaves() {
        FakeCamera rival = usb("video0", "A1", "1");
        fixture.plug(rival);
        Device later = fixture.plug(usb("video2", "A1", "1"));
        assertThat(later.info().stableId()).endsWith("-index0_video2");

        fixture.registry.removeNode(rival);
        await().untilAsserted(() -> assertThat(fixture.services.get(later))
                .containsEntry(Device.STABLE_ID, "usb-1209:0001-serial-A1-if0-index0"));
    }

    @Test
    void aMemToMemNodeSaysThatItsValuesArePerHandle() {
        Device device = fixture.plug("Driver Info:\n Device Caps : 0x04204000\ngain (bool) : default=0");
        assertThat(device.info().valuesPerHandle()).isTrue();
        assertThat(device.problems()).singleElement().asString().contains("values are per handle");
    }

    private static FakeCamera usb(String node, String serial, String port) {
        FakeCamera camera = new FakeCamera(node, TestRegistry.WEBCAM);
        camera.description = listed -> new Description(
                new Identity(
                        listed.identity().capability(),
                        Optional.of(new UsbInfo("1209:0001", serial, "usb-xhci-" + port, 0)),
                        "usb1",
                        0,
                        false),
                listed.controls(),
                listed.headings(),
                listed.problems());
        return camera;
    }
}
