package io.v4l2jmx.internal.osgi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingsTest {
    @Test
    void nonsenseFallsBackToTheDefault() {
        Settings settings = new Settings(
                "pid",
                Map.of("a", "flase", "b", "-5", "c", "3", "D", " \"OFF\" # checked", "e", new String[] {"x", "y"}));
        assertThat(settings.flag("a", true)).isTrue();
        assertThat(settings.millis("b", 7, 0)).hasMillis(7);
        assertThat(settings.millis("c", 70, 10)).hasMillis(70);
        assertThat(settings.millis("c", 70, 0)).hasMillis(3);
        assertThat(settings.flag("d", true)).isFalse();
        assertThat(settings.text("e", "")).isEqualTo("x,y");
    }
}
