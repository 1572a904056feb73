package io.v4l2jmx.itest.kernel;

import static io.v4l2jmx.itest.Build.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.itest.Beans;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cameras that misbehave. */
abstract class WebcamFaults extends WebcamChecks {
    WebcamFaults(Lab lab) {
        super(lab);
    }

    @Test
    void theCameraSuspendsOnceTheLastClientHasLeft() throws Exception {
        Webcam webcam = plug(0, "");
        lab.awaitNodes("video0");
        String status = "cat " + webcam.sysfs() + "/power/runtime_status";
        try (Beans client = lab.connect()) {
            client.listen("video0/gain");
            beans.set("video0", "gain", 1);
            assertThat(lab.run("sleep 6; " + status)).isEqualTo("active");
        }
        // Soon after a plug, the node is opened a few more times to look for late controls.
        eventually(() -> {
            assertThat(lab.openNodes()).isEmpty();
            assertThat(lab.run(status)).isEqualTo("suspended");
        });
        assertThat(beans.get("video0", "gain")).isEqualTo(1L);
    }

    @Test
    void aControlThatFailsToReadIsUnavailableAndOddRangesAreShownAsReported() throws Exception {
        plug(0, "", "stall gain cur", "report contrast res 0", "report saturation def 999", "report sharpness min 300");
        lab.awaitNodes("video0");
        assertThat(beans.all("video0")).doesNotContainKey("gain").containsKeys("brightness", "zoom_absolute");
        assertThat(beans.all("video0/sharpness")).containsEntry("Minimum", 300L).containsEntry("Maximum", 255L);
        assertThat(beans.get("video0/contrast", "Step")).isEqualTo(0L);
        assertThat(beans.call("video0", "set", "contrast=7")).isEqualTo("contrast=7");
        assertThat(beans.call("video0", "resetToDefaults"))
                .asString()
                .contains("saturation: not reset", "999 is not in 0..255");
    }

    @Test
    void aTiltDoesNotStopAPanThatIsUnderWay() throws Exception {
        Webcam webcam = plug(0, "", "report pan_tilt info 11", "report pan_tilt cur 0");
        lab.awaitNodes("video0");
        beans.call("video0", "set", "pan_absolute=3600,tilt_absolute=7200");
        assertThat(webcam.writes()).containsExactly("set pan_tilt 3600 7200");
    }

    /** The first camera is vivid, because a webcam is enumerated again after its plug, which would notice the swap first. */
    @Test
    void withAStaticDevAnotherCameraIsStillAnotherDevice() throws Exception {
        lab.run("modprobe -r vivid; modprobe vivid n_devs=1 node_types=1");
        lab.run("mkdir -p /static; mknod /static/video7 c 81 0");
        lab.configureBackEnd("dev.folder=/static");
        try {
            lab.awaitNodes("video7");
            eventually(() -> lab.run("rmmod vivid"));
            Webcam second = plug(1, "B2");
            lab.run("until [ -e /dev/video1 ]; do sleep 0.2; done");
            assertThatThrownBy(() -> beans.set("video7", "brightness", 1)).hasMessageContaining("device gone");
            eventually(
                    () -> assertThat(beans.get("video7", "StableId")).asString().contains("B2"));
            assertThat(second.writes()).isEmpty();
        } finally {
            lab.resetBackEnd();
        }
    }

    @Test
    void aBackEndThatStopsUnderAListenerLeavesNoThreadOrDescriptor() throws Exception {
        String waits = "ls -l /proc/" + lab.pid + "/fd | grep -cE 'eventpoll|eventfd' || true";
        plug(0, "A1");
        lab.awaitNodes("video0");
        try (Beans client = lab.connect()) {
            client.listen("video0/gain");
            eventually(() -> assertThat(beans.ownThreads()).contains("v4l2-events"));
            int listening = Integer.parseInt(lab.run(waits));

            lab.configureBackEnd("exclude=*");

            lab.awaitNodes();
            lab.awaitIdleThreads();
            assertThat(lab.openNodes()).isEmpty();
            assertThat(Integer.parseInt(lab.run(waits))).isEqualTo(listening - 2);
        } finally {
            lab.resetBackEnd();
        }
        lab.awaitNodes("video0");
    }

    @Test
    void aFailureMidwayPutsTheCameraBack() throws Exception {
        Webcam webcam = plug(0, "", "stall gain set");
        lab.awaitNodes("video0");
        assertThatThrownBy(() -> beans.call("video0", "set", "contrast=1,gain=2"))
                .hasMessageEndingWith("Put back: contrast=128");
        assertThat(webcam.writes()).containsExactly("set contrast 1", "set gain 2", "set contrast 128");
    }

    @Test
    void aSilentCameraCostsOneTimeoutAndHoldsUpNoOther() throws Exception {
        Webcam silent = plug(0, "A1");
        lab.awaitNodes("video0");
        silent.faults("hang *");
        int before = silent.requests().size();

        assertThat(beans.all("video0")).doesNotContainKey("zoom_absolute");
        assertThat(beans.get("video0", "State")).isEqualTo("UNRESPONSIVE");
        assertThatThrownBy(() -> beans.set("video0", "gain", 1))
                .hasMessageContaining("not answering: an earlier request timed out");
        assertThat(silent.requests()).as("the refresh, and at most one retry").hasSizeBetween(before + 1, before + 2);

        plug(1, "B2");
        lab.awaitNodes("video0", "video2");
        assertThat(beans.call("video2", "set", "gain=2")).isEqualTo("gain=2");

        silent.faults();
        eventually(() ->
                assertThat(beans.all("video0")).containsEntry("State", "READY").containsKey("zoom_absolute"));
    }

    @Test
    void theDriversCacheDoesNotPassForAnAnswerToAWrite() throws Exception {
        Webcam webcam = plug(0, "");
        lab.awaitNodes("video0");
        beans.all("video0");
        webcam.faults("hang *");
        assertThatThrownBy(() -> beans.set("video0", "gain", 1)).hasMessageContaining("ETIMEDOUT");
        eventually(() -> assertThat(webcam.writes()).containsExactly("set gain 1", "set gain 0"));
        assertThat(beans.get("video0", "State")).isEqualTo("UNRESPONSIVE");
        assertThat(lab.run("cat /tmp/product.log")).contains("video0 gain: writing 0 again");
        webcam.faults();
        eventually(() -> assertThat(beans.get("video0", "State")).isEqualTo("READY"));
    }

    @Test
    void anUnplugInTheMiddleOfACallOrOfEnumerationIsJustAnUnplug() throws Exception {
        Webcam webcam = plug(0, "", "hang gain set");
        lab.awaitNodes("video0");
        CompletableFuture<Void> pull = CompletableFuture.runAsync(() -> {
            eventually(() -> assertThat(webcam.writes()).isNotEmpty());
            webcam.unplug();
        });
        assertThatThrownBy(() -> beans.set("video0", "gain", 1)).hasMessageContaining("device gone");
        pull.join();
        lab.awaitNodes();

        webcam.faults("hang sharpness max");
        webcam.plug();
        eventually(() -> assertThat(webcam.requests()).endsWith("max sharpness"));
        webcam.unplug();
        eventually(() -> assertThat(lab.openNodes()).isEmpty());
        webcam.faults();
        webcam.plug();
        lab.awaitNodes("video0");
        assertThat(beans.keys("video0/*", "control")).hasSize(17);
        assertThat(beans.strings(Beans.REGISTRY, "Problems")).isEmpty();
    }

    @Test
    void anUnpluggedNodeIsClosedOnlyAfterALookForItsMediaDevice() throws Exception {
        Webcam webcam = plug(0, "");
        lab.awaitNodes("video0");
        String hardware = lab.run("realpath /sys/class/video4linux/video0/device");
        eventually(() -> assertThat(lab.run("ls " + hardware).lines()).contains("media0"));
        try (Beans client = lab.connect()) {
            client.listen("video0/gain");
            eventually(() -> assertThat(beans.ownThreads()).contains("v4l2-events"));

            List<String> calls = lab.trace("openat,close", () -> {
                webcam.remove();
                eventually(() -> assertThat(lab.openNodes()).isEmpty());
                return webcam;
            });

            assertThat(String.join("\n", calls))
                    .containsPattern("(?s)\"" + Pattern.quote(hardware) + "\".*close\\(\\d+</dev/video0");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"SAME", ""})
    void twinsGetDifferentStableIds(String serial) throws Exception {
        plug(0, serial);
        lab.awaitNodes("video0");
        plug(1, serial);
        lab.awaitNodes("video0", "video2");
        assertThat(beans.get("video0", "StableId")).isEqualTo("usb-1209:0001-port-vhci_hcd.0-1-if0-index0");
        assertThat(beans.get("video2", "StableId")).isEqualTo("usb-1209:0001-port-vhci_hcd.0-2-if0-index0");
    }

    @Test
    void aReconfigurationIsNotHeldUpByACameraThatHangsInItsEnumeration() throws Exception {
        Webcam webcam = plug(0, "", "hang * min");
        eventually(() -> assertThat(beans.strings(Beans.REGISTRY, "Problems"))
                .containsExactly("video0: slow to answer; still being examined"));
        lab.run("mkdir -p %1$s/etc; echo 'poll.millis = 999' > %1$s/etc/io.v4l2jmx.registry.cfg".formatted(Lab.HOME));
        plug(1, "B2");
        lab.awaitNodes("video2");
        webcam.faults();
        lab.awaitNodes("video0", "video2");
    }
}
