package io.v4l2jmx.itest.kernel;

import static io.v4l2jmx.itest.Build.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.v4l2jmx.itest.Beans;
import java.util.List;
import javax.management.Notification;
import org.junit.jupiter.api.Test;

/** A USB camera behind uvcvideo, which is not on the control framework and differs from kernel to kernel. */
abstract class WebcamChecks extends WithWebcams {
    WebcamChecks(Lab lab) {
        super(lab);
    }

    @Test
    void aWebcamIsListedWithoutAWriteAndItsMetadataNodeIsHidden() throws Exception {
        Webcam webcam = plug(0, "A1");
        lab.awaitNodes("video0");
        assertThat(V4l2Ctl.assertBeansAgree(lab, "video0")).isEmpty();
        assertThat(beans.all("video0"))
                .containsEntry("StableId", "usb-1209:0001-serial-A1-if0-index0")
                .containsEntry("Driver", "uvcvideo");
        assertThat(lab.run("ls /dev/video1")).isEqualTo("/dev/video1");
        assertThat(beans.strings(Beans.REGISTRY, "Problems")).isEmpty();
        assertThat(webcam.writes()).isEmpty();
    }

    @Test
    void aValueAndItsSwitchAreSetTogetherAndTheListenerIsTold() throws Exception {
        boolean newNames = lab.isAtLeast(6, 1);
        String autoFocus = newNames ? "focus_automatic_continuous" : "focus_auto";
        String exposureMode = newNames ? "auto_exposure" : "exposure_auto";
        String exposureTime = newNames ? "exposure_time_absolute" : "exposure_absolute";
        String flags = lab.isAtLeast(6, 15) ? "inactive, has-min-max -> has-min-max" : "inactive -> none";
        Webcam webcam = plug(0, "");
        lab.awaitNodes("video0");
        assertThatThrownBy(() -> beans.set("video0", "focus_absolute", 50))
                .hasMessage("video0 focus_absolute: inactive while %1$s is on; set %1$s=0 first", autoFocus);
        // Each kernel is given the name that it does not use.
        String otherName = newNames ? "focus_auto" : "focus_automatic_continuous";
        assertThat(beans.call("video0", "set", "focus_absolute=33," + otherName + "=0"))
                .isEqualTo(autoFocus + "=0,focus_absolute=35");
        assertThat(webcam.writes()).containsExactly("set focus_auto 0", "set focus 35");

        try (Beans client = lab.connect()) {
            List<Notification> heard = client.listen("video0");
            beans.set("video0", "gain", 1);
            lab.run("v4l2-ctl -c " + exposureMode + "=1");
            eventually(() -> assertThat(heard)
                    .map(Notification::getMessage)
                    .containsExactlyInAnyOrder(
                            "video0 gain: 0 -> 1",
                            "video0 " + exposureMode + ": Aperture Priority Mode -> Manual Mode",
                            "video0 " + exposureTime + ": flags " + flags + " (now active)"));
        }
    }

    @Test
    void replugKeepsTheNodeNumberEvenWhileSomeoneListens() throws Exception {
        Webcam webcam = plug(0, "A1");
        lab.awaitNodes("video0");
        try (Beans client = lab.connect()) {
            List<Notification> heard = client.listen(Beans.REGISTRY);
            beans.set("video0", "gain", 9);
            assertThat(lab.openNodes()).contains("/dev/video0");
            webcam.unplug();
            webcam.plug();
            eventually(() -> assertThat(heard)
                    .map(Notification::getType, Notification::getUserData)
                    .containsExactly(tuple("v4l2.device.removed", "video0"), tuple("v4l2.device.added", "video0")));
            assertThat(beans.get("video0", "gain")).isEqualTo(0L);
        }
    }

    @Test
    void controlsThatStallCostOnlyThemselvesUntilARescan() throws Exception {
        Webcam webcam =
                plug(0, "", "stall brightness min", "stall contrast max", "stall saturation def", "stall zoom res");
        lab.awaitNodes("video0");
        assertThat(beans.keys("video0/*", "control")).hasSize(13);
        assertThat(beans.strings("video0", "Problems"))
                .map(line -> line.replaceAll(".*\\((\\w+)\\) is left out.*", "$1"))
                .containsExactly("brightness", "contrast", "saturation", "zoom_absolute");

        webcam.faults("stall contrast max");
        beans.call(Beans.REGISTRY, "rescan");
        assertThat(beans.keys("video0/*", "control")).hasSize(16);
        // v4l2-ctl stops at the control that stalls. A newer uvcvideo hides the four from it until the unplug.
        assertThat(V4l2Ctl.list(lab, "video0")).hasSize(lab.isAtLeast(6, 17) ? 13 : 1);
    }
}
