package io.v4l2jmx.profiles;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.api.Value;
import io.v4l2jmx.simulator.listing.Listing;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class SimulatedSaveTest extends WithGateway {
    @Test
    void aLabelThatTheListingDidNotShowIsSavedAsItsIndex() throws Exception {
        String menu = "color_effects (menu) : min=0 max=2 default=0 value=0\n";
        gateway.reboot();
        gateway.connect("real", menu + "0: None\n2: Sepia\n");
        gateway.connect("pasted", menu).set("color_effects=Item 2");
        save("p", "pasted");
        assertThat(apply("p", "real").values()).containsEntry("color_effects", new Value.Int(2));
    }

    @Test
    void theDemoCamerasTextIsSavedAndItsPrivateArrayIsNot() throws Exception {
        gateway.reboot();
        try (InputStream demo =
                Objects.requireNonNull(Listing.class.getResourceAsStream("/io/v4l2jmx/simulator/demo.txt"))) {
            gateway.connect("demo", new String(demo.readAllBytes(), StandardCharsets.UTF_8))
                    .set("overlay_text=Yard");
        }
        assertThat(save("p", "demo").values()).doesNotContainKey("metering_weights");
        gateway.reboot();
        assertThat(gateway.device("demo").control("overlay_text").read()).isEqualTo(new Value.Text("Yard"));
    }
}
