package io.v4l2jmx.itest.kernel;

import static io.v4l2jmx.itest.Build.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.itest.Beans;
import java.util.List;
import java.util.concurrent.Callable;
import javax.management.Notification;
import org.junit.jupiter.api.Test;

/** More of vivid, with the tools that the lab has only on amd64. */
abstract class VividDetails extends VividChecks {
    VividDetails(Lab lab) {
        super(lab);
    }

    @Test
    void allOfADevicesControlsAreReadInOneIoctl() throws Exception {
        assertThat(ioctlsDuring(() -> assertThat(beans.all("video0")).hasSizeGreaterThan(60)))
                .containsExactly("VIDIOC_G_EXT_CTRLS");
    }

    @Test
    void aReadIsOneIoctlAndALoggedWriteThree() throws Exception {
        assertThat(ioctlsDuring(() -> {
                    beans.get("video0", "contrast");
                    beans.set("video0", "contrast", 100);
                    return beans;
                }))
                .containsExactly(
                        "VIDIOC_G_EXT_CTRLS", "VIDIOC_QUERY_EXT_CTRL", "VIDIOC_G_EXT_CTRLS", "VIDIOC_S_EXT_CTRLS");
    }

    @Test
    void aScrapeReadsEachDeviceOnce() throws Exception {
        assertThat(ioctlsDuring(() -> beans.all("v4l2:type=Metrics")))
                .hasSize(NODES.length)
                .containsOnly("VIDIOC_G_EXT_CTRLS");
    }

    private List<String> ioctlsDuring(Callable<?> work) throws Exception {
        eventually(() -> assertThat(lab.openNodes()).isEmpty());
        return lab.trace("ioctl", work).stream()
                .filter(line -> line.contains("VIDIOC_"))
                .map(line -> line.replaceAll(".*(VIDIOC_[A-Z_]+).*", "$1"))
                // Closing an idle node asks this, and may or may not fall within the trace.
                .filter(request -> !"VIDIOC_QUERYCAP".equals(request))
                .toList();
    }

    @Test
    void listHasTheLayoutOfV4l2Ctl() throws Exception {
        List<String> ours = ((String) beans.call("video0", "list")).lines().toList();
        List<String> theirs = lab.run("v4l2-ctl -D | sed '/^Media/,$d'; v4l2-ctl -L")
                .lines()
                .filter(line -> !line.matches(".*(volatile|\\(button\\)|\\(bitmask\\)|0x00000800|error 22).*"))
                .toList();
        assertThat(theirs).hasSizeGreaterThan(300);
        assertThat(ours).containsSubsequence(theirs);
    }

    @Test
    void theSimulatorReplaysWhatV4l2CtlAllPrints() throws Exception {
        lab.run("mkdir -p %1$s/simulated; v4l2-ctl --all >/tmp/all; mv /tmp/all %1$s/simulated/vivid.txt"
                .formatted(Lab.HOME));
        try {
            eventually(() ->
                    assertThat(beans.keys("sim-vivid/*", "control")).isEqualTo(beans.keys("video0/*", "control")));
            assertThat(beans.strings("sim-vivid", "Problems")).isEmpty();
            assertThat(beans.keys("sim-vivid/*/*", "item")).isEqualTo(beans.keys("video0/*/*", "item"));
        } finally {
            lab.run("rm " + Lab.HOME + "/simulated/vivid.txt");
        }
    }

    @Test
    void rangesAndDimensionsAreFollowed() throws Exception {

        try (Beans client = lab.connect()) {
            List<Notification> heard = client.listen("video0");
            beans.set("video0", "hue", 1);
            lab.run("v4l2-ctl --set-input 2");
            eventually(() -> assertThat(heard)
                    .map(Notification::getMessage)
                    .contains("video0 brightness: minimum 0 -> 256", "video0 brightness: maximum 255 -> 511")
                    .anyMatch(message -> message.startsWith("video0 u8_pixel_array: dimensions [23][40] -> ")));
            assertThatThrownBy(() -> beans.set("video0", "brightness", 5))
                    .hasMessageContaining("outside the range 256..511");
        } finally {
            lab.run("v4l2-ctl --set-input 0");
        }
        assertThat((long[]) beans.get("video0", "u8_pixel_array")).hasSize(23 * 40);
    }

    @Test
    void aMenuThatLosesAnItemLosesItsBean() throws Exception {
        String menu = "video1/hdmi_001_0_is_connected_to";
        reload("n_devs=2 node_types=0x1,0x101");
        try (Beans client = lab.connect()) {
            eventually(() -> assertThat(beans.keys(menu + "/*", "item")).contains("output_hdmi_001_0"));
            List<Notification> heard = client.listen(menu);
            beans.set("video1", "hue", 1);
            // An output feeds one input alone.
            lab.run("v4l2-ctl -d 0 -c hdmi_000_0_is_connected_to=2");
            eventually(() ->
                    assertThat(beans.keys(menu + "/*", "item")).containsExactly("none", "test_pattern_generator"));
            eventually(() -> assertThat(heard)
                    .map(Notification::getMessage)
                    .singleElement()
                    .asString()
                    .contains("menu [", "Output HDMI 001-0] -> ["));
        } finally {
            reload("");
            lab.awaitNodes(NODES);
        }
    }

    private void reload(String parameters) {
        eventually(() -> lab.run("rmmod vivid"));
        lab.awaitNodes();
        lab.run("modprobe vivid " + parameters);
    }

    @Test
    void aVolatileControlIsPolledForListeners() throws Exception {
        try (Beans client = lab.connect()) {
            List<Notification> heard = client.listen("video0/gain");
            eventually(() -> assertThat(heard).hasSizeGreaterThan(1));
        }
        assertThatThrownBy(() -> beans.set("video0", "gain", 5))
                .hasMessageContaining("inactive while gain_automatic is on");
    }

    @Test
    void aStreamersPriorityIsBusy() throws Exception {
        String holder = lab.run("v4l2-ctl --set-priority 3 --sleep 100 >/dev/null 2>&1 & echo $!");
        try {
            eventually(() ->
                    assertThatThrownBy(() -> beans.set("video0", "hue", 2)).hasMessageContaining("busy"));
        } finally {
            lab.run("kill " + holder + "; while kill -0 " + holder + " 2>/dev/null && ! grep -q Z /proc/" + holder
                    + "/stat; do sleep 0.1; done");
        }
    }

    @Test
    void disconnectIsSurvivedEvenWhileSomeoneListens() throws Exception {
        try (Beans client = lab.connect()) {
            List<Notification> heard = client.listen("video0/saturation");
            beans.set("video0", "saturation", 1);
            lab.run("exec 3</dev/video0; v4l2-ctl -c disconnect=1; sleep 100 >/dev/null 2>&1 & echo $! >/tmp/holder");
            eventually(() -> assertThat(beans.get("video0", "State")).isEqualTo("DISCONNECTED"));
            assertThatThrownBy(() -> beans.get("video0", "hue")).hasMessageContaining("device gone");

            lab.run("kill $(cat /tmp/holder)");
            for (String node : NODES) {
                eventually(() -> assertThat(beans.all(node))
                        .containsEntry("State", "READY")
                        .containsKey("boolean"));
            }
            lab.run("v4l2-ctl -c saturation=2");
            eventually(() -> assertThat(heard).map(Notification::getMessage).endsWith("video0 saturation: 1 -> 2"));
        }
    }

    @Test
    void aFifoIsNotOpenedAndRadiosOnlyWhenConfigured() throws Exception {
        lab.run("mkfifo /dev/video9");
        eventually(() -> assertThat(beans.strings(Beans.REGISTRY, "Problems"))
                .singleElement()
                .asString()
                .contains("/dev/video9 is not a character device"));
        lab.run("rm /dev/video9");
        lab.configureBackEnd("include = radio*");
        try {
            lab.awaitNodes("radio0", "radio1");
            assertThat(V4l2Ctl.assertBeansAgree(lab, "radio0")).isSubsetOf("s32_2_element_array");
            assertThat(V4l2Ctl.assertBeansAgree(lab, "radio1")).isSubsetOf("s32_2_element_array");
        } finally {
            lab.resetBackEnd();
            lab.awaitNodes(NODES);
        }
    }
}
