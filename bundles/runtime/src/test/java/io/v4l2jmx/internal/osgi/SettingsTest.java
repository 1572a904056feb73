package io.v4l2jmx.internal.osgi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingsTest {
    @interface Config {
        boolean menu_items() default true;

        @Settings.TrueIfInvalid
        boolean readOnly() default false;

        int idle_millis() default 7;

        @Settings.Minimum(10)
        int poll_millis() default 70;

        String include() default "video*";
    }

    @Test
    void aMissingKeyHasItsDefault() {
        assertThat(read(Map.of())).containsExactly(true, false, 7, 70, "video*");
    }

    @Test
    void keysHaveAnyCaseAndValuesMayBeQuotedOrArrays() {
        assertThat(read(Map.of(
                        "MENU.items",
                        " \"OFF\" # checked",
                        "readonly",
                        true,
                        "idle.millis",
                        "3",
                        "poll.millis",
                        10,
                        "include",
                        new String[] {"x", "y"})))
                .containsExactly(false, true, 3, 10, "x,y");
    }

    @Test
    void nonsenseFallsBackToTheDefaultOrToTheSafeValue() {
        assertThat(read(Map.of("menu.items", "flase", "readOnly", "ture", "idle.millis", "-5", "poll.millis", "3")))
                .containsExactly(true, true, 7, 70, "video*");
    }

    private static List<Object> read(Map<String, ?> properties) {
        Config config = new Settings("pid", properties).as(Config.class);
        return List.of(
                config.menu_items(), config.readOnly(), config.idle_millis(), config.poll_millis(), config.include());
    }

    @Test
    void aLineThatIsCutAfterItsEqualsSignDoesNotLiftReadOnly() {
        assertThat(read(Map.of("readOnly", "")).get(1)).isEqualTo(true);
    }
}
