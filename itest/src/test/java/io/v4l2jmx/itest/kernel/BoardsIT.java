package io.v4l2jmx.itest.kernel;

import static io.v4l2jmx.itest.Build.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.itest.Beans;
import java.io.IOException;
import java.util.List;
import javax.management.Attribute;
import javax.management.AttributeList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The kernel's real drivers for a sensor, two lenses, a flash, a pipeline and codecs. */
@Tag("kernel")
class BoardsIT {
    private static final String PROFILES = "v4l2:type=Profiles";
    private static final String LED = "/sys/class/leds/board-flash";
    private static final String LENS_BOARD = "/sys/module/lens_board/parameters";

    private Lab lab;
    private Beans beans;

    /** The subdevices register in the opposite order to that in which release 1.0.0 saved its profiles. */
    @BeforeAll
    void boot() throws Exception {
        lab = new Lab("amd64-6.12-boards", guest -> guest.run("""
                modprobe lens-board reversed=1; modprobe -a ledtrig-default-on sensor-board vimc vim2m vicodec visl
                echo default-on > %s/trigger
                cp -r itest/src/test/resources/released/board-1.0.0 %s
                """.formatted(LED, Lab.HOME)));
        beans = lab.beans;
    }

    @AfterAll
    void powerOff() throws IOException {
        lab.close();
    }

    @Test
    void aLensGetsItsProfileOfTheFirstReleaseAndStaysFocused() throws Exception {
        String lens = node("dw9714 11-000c");
        eventually(() -> assertThat(lab.run("cat " + LENS_BOARD + "/positions")).isEqualTo("300,0"));
        assertThat(beans.get(lens, "StableId")).isEqualTo("platform/lens-board/i2c-11/11-000c-subdev-dw9714_11-000c");

        beans.set(lens, "focus_absolute", 500);
        eventually(() ->
                assertThat(lab.openNodes()).contains("/dev/" + lens).doesNotContain("/dev/" + node("dw9714 11-000d")));
        String moves = lab.run("sleep 5; cat " + LENS_BOARD + "/moves");

        assertThat(beans.get(lens, "focus_absolute")).isEqualTo(500L);
        assertThat(lab.run("cat %1$s/positions %1$s/moves".formatted(LENS_BOARD)))
                .isEqualTo("500,0\n" + moves);
    }

    @Test
    void aFlashIsLeftAloneWhileItsLedIsInUseAndStaysOpenOnceWritten() throws Exception {
        String flash = node("board-flash");
        eventually(() -> assertThat(beans.strings(Beans.REGISTRY, "Problems"))
                .singleElement()
                .asString()
                .startsWith(flash + ": not opened, because the LED board-flash has the trigger default-on"));
        assertThat(lab.run("cat %1$s/brightness %1$s/trigger".formatted(LED)))
                .startsWith("10\n")
                .contains("[default-on]");

        lab.run("echo none > " + LED + "/trigger");
        beans.call(Beans.REGISTRY, "rescan");
        eventually(() -> assertThat(lab.openNodes()).doesNotContain("/dev/" + flash));
        lab.run("echo 3 > " + LED + "/brightness");
        assertThatThrownBy(() -> beans.get(flash, "led_mode")).hasMessageContaining("is lit");
        assertThat(beans.strings(flash, "Problems")).anyMatch(line -> line.contains("is lit"));

        lab.run("echo 0 > " + LED + "/brightness");
        aTorchIsNeverBrighterThanAskedFor(flash);
        lab.run("sleep 5");
        assertThat(lab.openNodes()).contains("/dev/" + flash);
        assertThat(beans.get(flash + "/led_mode", "Text")).isEqualTo("Torch");

        includeTakesALitLedOverWithNoRescan(flash);
    }

    private void aTorchIsNeverBrighterThanAskedFor(String flash) throws Exception {
        String brightest = LENS_BOARD + "/brightest";
        lab.run("echo 0 > " + brightest);
        assertThatThrownBy(() -> beans.call(flash, "set", "led_mode=Torch,intensity_torch_mode=999999"))
                .hasMessageContaining("outside the range");
        assertThat(lab.run("cat " + brightest)).isEqualTo("0");

        beans.call(flash, "set", "led_mode=Torch,intensity_torch_mode=20000");
        assertThat(lab.run("cat " + brightest)).isEqualTo("2");
    }

    private void includeTakesALitLedOverWithNoRescan(String flash) throws Exception {
        lab.configureBackEnd("exclude = " + flash);
        eventually(() -> assertThat(beans.nodes()).doesNotContain(flash));
        lab.configureBackEnd("exclude = none");
        eventually(
                () -> assertThat(beans.strings(Beans.REGISTRY, "Problems")).anyMatch(line -> line.contains("is lit")));

        lab.configureBackEnd("include = video*, v4l-subdev*, " + flash);

        eventually(() -> assertThat(beans.nodes()).contains(flash));
    }

    @Test
    void aSensorTakesALongExposureInEitherOrderAndACutValueIsNotReportedAsSet() throws Exception {
        String sensor = node("imx219 10-0010");
        String values = "v4l2-ctl -d /dev/" + sensor + " -C exposure,vertical_blanking | sort";
        for (String assignments :
                List.of("exposure=8000,vertical_blanking=6000", "vertical_blanking=6000,exposure=8000")) {
            beans.call(sensor, "set", "vertical_blanking=32");
            beans.call(sensor, "set", assignments);
            assertThat(lab.run(values)).isEqualTo("exposure: 8000\nvertical_blanking: 6000");
        }

        assertThatThrownBy(() -> beans.call(sensor, "set", "exposure=3000,vertical_blanking=32"))
                .hasMessageContaining("3000 became 2492");
        assertThat(lab.run(values)).isEqualTo("exposure: 8000\nvertical_blanking: 6000");

        AttributeList set = beans.server()
                .setAttributes(
                        Beans.name(sensor),
                        new AttributeList(
                                List.of(new Attribute("exposure", 3000L), new Attribute("vertical_blanking", 32L))));
        assertThat(set.asList()).containsExactly(new Attribute("vertical_blanking", 32L));
    }

    @Test
    void aPipelinesSubdevicesHaveTheirNamesAsIdsAndAgreeWithV4l2Ctl() throws Exception {
        String sensor = node("Sensor B");

        assertThat(beans.get(sensor, "StableId")).isEqualTo("platform/vimc.0-subdev-Sensor_B");
        assertThat(V4l2Ctl.assertBeansAgree(lab, sensor)).isEmpty();
        eventually(() -> assertThat(lab.run("v4l2-ctl -d /dev/" + sensor + " -C brightness"))
                .isEqualTo("brightness: 33"));
    }

    @Test
    void memToMemNodesAreBrowsableButAWriteIsExplainedAndAProfileRefused() throws Exception {
        String scaler = node("vim2m");

        assertThat(beans.call(scaler, "set", "horizontal_flip=1")).asString().contains("no other program will see");
        assertThat(lab.run("v4l2-ctl -d /dev/" + scaler + " -C horizontal_flip"))
                .isEqualTo("horizontal_flip: 0");
        assertThatThrownBy(() -> beans.call(PROFILES, "save", "flip", scaler))
                .hasMessageContaining("cannot have a profile");
        assertThat(beans.all(node("stateful-encoder"))).containsKey("video_gop_size");
        assertThat(beans.all(node("visl"))).containsKeys("h264_sequence_parameter_set", "av1_frame_parameters");
    }

    private String node(String name) {
        return lab.run("basename $(dirname $(grep -lx '%s' /sys/class/video4linux/*/name))".formatted(name));
    }
}
