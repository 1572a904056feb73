package io.v4l2jmx.itest.kernel;

import static io.v4l2jmx.itest.Build.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** Cameras with motors, priority modes and controls that are mapped late. */
abstract class WebcamMotors extends WithWebcams {
    /** UVCIOC_CTRL_MAP of the lab's field of view, as uvcdynctrl does it from udev. */
    private static final String MAP = """
            python3 -c 'import fcntl, os, struct, uuid
            guid = uuid.UUID("49e40215-f434-47fe-b158-0e885023e51b").bytes_le
            mapping = struct.pack("I32s16sBBBIIPI20x", 0x0199E208, b"Angle", guid, 5, 8, 0, 1, 2, 0, 0)
            fcntl.ioctl(os.open("/dev/video0", os.O_RDWR), 0xC0607520, bytearray(mapping))'
            """;

    WebcamMotors(Lab lab) {
        super(lab);
    }

    @Test
    void aGimbalMovesDiagonallyAndIsMovedAndResetThoughItReportsNonsense() throws Exception {
        Webcam webcam = plug(
                Webcam.Model.with("motors"),
                0,
                "",
                "report pan_tilt_speed info 2",
                "report pan_tilt info 11",
                "report pan_tilt cur 38293396");
        lab.awaitNodes("video0");

        beans.call("video0", "set", "pan_speed=1,tilt_speed=1");
        beans.call("video0", "set", "tilt_absolute=3600,pan_absolute=7200");
        beans.set("video0", "pan_absolute", -3600);
        beans.call("video0", "resetToDefaults");

        assertThat(webcam.writes())
                .filteredOn(write -> write.contains("pan_tilt"))
                .containsExactly(
                        "set pan_tilt_speed 1 1 1 1",
                        "set pan_tilt 7200 3600",
                        "set pan_tilt -3600 3600",
                        "set pan_tilt 0 0");
    }

    @Test
    void shutterPriorityIsNamedAndAnExposureIsWrittenBeforeIt() throws Exception {
        Webcam webcam = plug(Webcam.Model.with("priority"), 0, "");
        lab.awaitNodes("video0");
        beans.set("video0", "auto_exposure", 1);

        beans.call("video0", "set", "auto_exposure=2,exposure_time_absolute=99");

        assertThat(webcam.writes()).endsWith("set exposure 99", "set exposure_mode 4");
        assertThatThrownBy(() -> beans.set("video0", "exposure_time_absolute", 50))
                .hasMessageEndingWith(
                        "inactive while auto_exposure is Shutter Priority Mode; set auto_exposure=1 first");
    }

    @Test
    void aProfileIsCompletedWhenItsControlIsMapped() throws Exception {
        lab.run("mkdir -p %1$s; printf 'match.serial=LATE\\nbrightness=7\\nangle=2\\n' > %1$s/late.profile"
                .formatted(Lab.HOME + "/profiles"));
        try {
            Webcam webcam = plug(Webcam.Model.with("logitech"), 0, "LATE");
            eventually(() -> assertThat(webcam.writes()).contains("set brightness 7"));

            lab.run(MAP);

            eventually(() -> assertThat(webcam.writes()).containsExactly("set brightness 7", "set field_of_view 2"));
        } finally {
            beans.call("v4l2:type=Profiles", "delete", "late");
        }
    }
}
