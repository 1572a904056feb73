package io.v4l2jmx.itest.kernel;

import static io.v4l2jmx.itest.Build.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.itest.Beans;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Vendor controls through the real uvcvideo. After each test, no camera has had a request to its EEPROM. */
abstract class VendorChecks extends WithWebcams {
    private static final String PROFILES = "v4l2:type=Profiles";
    private static final Webcam.Model BRIO = Webcam.Model.with("logitech").as("046d:085e");
    private static final Webcam.Model KIYO = Webcam.Model.with("razer").as("1532:0e05");
    private static final String OWN = """
            [Angle]
            usb = 1209:0001
            unit = 49e40215-f434-47fe-b158-0e885023e51b
            selector = 5
            length = 1
            field = u8 at 0
            range = 0..2
            """;

    VendorChecks(Lab lab) {
        super(lab);
    }

    @AfterEach
    void checkTheEepromAndCleanUp() throws Exception {
        assertThat(lab.run("cat /tmp/webcam*.log")).doesNotContain("eeprom");
        for (String name : beans.strings(PROFILES, "Names")) {
            beans.call(PROFILES, "delete", name);
        }
        lab.run("rm -rf " + Lab.HOME + "/vendor-controls");
        lab.resetBackEnd();
    }

    @Test
    void aBriosSettingsAreWrittenReadByUvcdynctrlRestoredAndHandedOverToALateMapping() throws Exception {
        Webcam webcam = plug(BRIO, 0, "A1");
        lab.awaitNodes("video0");
        assertThat(webcam.writes()).isEmpty();
        if (lab.isAtLeast(7, 2)) {
            assertThat(beans.strings("video0", "Problems"))
                    .anyMatch(line -> line.matches(".*led1_mode is left out.*allow_privacy_override"));
            assertThat(
                            lab.run(
                                    "cat /sys/module/uvcvideo/parameters/allow_privacy_override; echo 1 > /sys/module/uvcvideo/parameters/allow_privacy_override"))
                    .isEqualTo("N");
            beans.call(Beans.REGISTRY, "rescan");
        }
        eventually(() -> beans.call("video0", "set", "led1_frequency=20,led1_mode=blinking,field_of_view=78\u00b0"));
        beans.call("video0", "set", "pan_relative=64,tilt_relative=-64");
        assertThat(webcam.writes())
                .containsExactly(
                        "set led 0 3 0 20 0", "set led 0 2 0 20 0", "set field_of_view 1", "set pan_tilt_step 64 -64");
        assertThat(lab.run("uvcdynctrl -d video0 -G 10:5; uvcdynctrl -d video0 -G 11:9"))
                .contains("0x01", "0x0002001400");
        beans.call(PROFILES, "save", "gate", "video0");
        webcam.remove();
        lab.awaitNodes();

        Webcam again = plug(BRIO, 1, "A1");
        eventually(() -> assertThat(again.writes())
                .contains("set led 0 2 0 20 0", "set field_of_view 1")
                .noneMatch(write -> write.matches(".*(step|reset).*")));

        lab.run("uvcdynctrl -d video0 -i /usr/share/uvcdynctrl/data/046d/logitech.xml || true; v4l2-ctl -C led1_mode");
        eventually(() -> beans.set("video0", "led1_mode", 0));
        assertThat(lab.run("v4l2-ctl -C led1_mode")).startsWith("led1_mode: 0");
        beans.call(Beans.REGISTRY, "rescan");
        eventually(() -> assertThat(beans.get("video0/led1_mode", "Id")).isEqualTo(0x0a046d05L));
        assertThat(beans.keys("video0/*", "control"))
                .filteredOn(key -> key.startsWith("led1"))
                .hasSize(2);
    }

    @Test
    void aKiyosUnreadableSettingIsSavedAndRestoredButNotItsFlash() throws Exception {
        Webcam webcam = plug(KIYO, 0, "K1");
        lab.awaitNodes("video0");
        beans.call("video0", "set", "hdr=on,field_of_view=narrow,save_to_camera=1");
        assertThat(beans.all("video0")).doesNotContainKeys("hdr", "field_of_view");
        beans.call(PROFILES, "save", "desk", "video0");
        webcam.remove();
        lab.awaitNodes();

        Webcam again = plug(KIYO, 1, "K1");

        eventually(() -> assertThat(again.writes())
                .filteredOn(write -> write.contains("command"))
                .containsExactly(
                        "set command 255 2 1 0 0 0 0 0",
                        "set command 255 1 0 3 2 0 0 0",
                        "set command 255 1 1 3 2 0 0 0"));
        assertThat(again.requests()).doesNotContain("cur command");
    }

    @Test
    void aCameraGetsNoExtensionRequestUntilADefinitionAgreesAndNoneOnceTheyAreOff() throws Exception {
        Webcam webcam = plug(Webcam.Model.with("logitech"), 0, "");
        lab.awaitNodes("video0");
        beans.all("video0");
        assertThat(webcam.requests()).noneMatch(request -> request.matches(".* (led|field_of_view).*"));

        define(OWN.replace("length = 1", "length = 2"));
        eventually(() -> assertThat(beans.strings("video0", "Problems"))
                .containsExactly(
                        "the vendor control angle is left out: its value has 1 byte, and its definition says 2"));
        assertThat(webcam.requests()).doesNotContain("cur field_of_view", "def field_of_view");

        define(OWN);
        eventually(() -> assertThat(beans.call("video0", "set", "angle=2")).isEqualTo("angle=2"));

        lab.configureBackEnd("vendor.controls = false");
        eventually(() ->
                assertThat(beans.attributeNames("video0")).contains("gain").doesNotContain("angle"));
    }

    @Test
    void aStallOrATimeoutCostsThatControlAlone() throws Exception {
        Webcam webcam = plug(BRIO, 0, "");
        lab.awaitNodes("video0");
        for (String fault : List.of("stall field_of_view cur", "hang field_of_view")) {
            webcam.faults(fault);

            assertThat(beans.all("video0"))
                    .containsEntry("State", "READY")
                    .containsKey("gain")
                    .doesNotContainKey("field_of_view");
        }
        int requests = webcam.requests().size();

        assertThatThrownBy(() -> beans.get("video0", "field_of_view")).hasMessageContaining("no answer in time");
        assertThat(webcam.requests()).hasSize(requests);
    }

    private void define(String text) {
        lab.run("mkdir -p %1$s; cat > %1$s/own.controls <<'END'\n%2$sEND"
                .formatted(Lab.HOME + "/vendor-controls", text));
    }
}
