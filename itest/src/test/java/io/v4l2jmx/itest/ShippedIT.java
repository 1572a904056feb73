package io.v4l2jmx.itest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ShippedIT {
    @Test
    void aReplacementIsNotReplacedAgain() throws Exception {
        Map<String, String> replacements = Map.of("/etc/mosquitto", "/broker-8883$1", "8883", "1883 /etc/mosquitto");

        assertThat(Shipped.adapted("mosquitto/mosquitto.conf", replacements).lines())
                .contains("listener 1883 /etc/mosquitto", "password_file /broker-8883$1/v4l2.passwords");
    }
}
