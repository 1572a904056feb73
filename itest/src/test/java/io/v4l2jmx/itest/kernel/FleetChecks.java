package io.v4l2jmx.itest.kernel;

import static io.v4l2jmx.itest.Build.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A push to a webcam, through a broker on the guest's loopback. */
abstract class FleetChecks extends WithWebcams {
    FleetChecks(Lab lab) {
        super(lab);
    }

    @Test
    void aPushReachesTheWebcamLetsItSleepAndStillAppliesAfterARestartWithNoBroker() throws Exception {
        Webcam webcam = plug(0, "A1");
        lab.awaitNodes("video0");
        String broker = lab.run("mosquitto >/dev/null 2>&1 & echo $!");
        try {
            lab.run("mkdir -p %1$s/etc; echo 'broker = tcp://127.0.0.1' > %1$s/etc/io.v4l2jmx.mqtt.cfg"
                    .formatted(Lab.HOME));
            eventually(
                    () -> lab.run(
                            "mosquitto_pub -r -t v4l2/groups/all/profiles/flicker -m $'match.usb = 1209:0001\\npower_line_frequency = 50 Hz\\n'"));

            eventually(() -> assertThat(webcam.requests()).contains("set power_line 1"));
            eventually(() -> assertThat(lab.run("mosquitto_sub -C 1 -W 5 -t 'v4l2/gateways/guest/devices/+'"))
                    .contains("\"profile\":\"flicker\"", "\"text\":\"50 Hz\""));
            eventually(() -> assertThat(lab.run("cat " + webcam.sysfs() + "/power/runtime_status"))
                    .isEqualTo("suspended"));
        } finally {
            lab.run("kill " + broker);
        }
        lab.run("v4l2-ctl -c power_line_frequency=2");

        lab.restartProduct();

        eventually(() -> assertThat(lab.run("v4l2-ctl -C power_line_frequency")).startsWith("power_line_frequency: 1"));
        lab.run("rm -r %1$s/pushed %1$s/etc/io.v4l2jmx.mqtt.cfg".formatted(Lab.HOME));
    }
}
