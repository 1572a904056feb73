package io.v4l2jmx.itest.product;

import static io.v4l2jmx.itest.Build.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.itest.Beans;
import io.v4l2jmx.itest.Build;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Profiles on simulated cameras, through their bean and their files. */
class ProfilesIT {
    private static final String PROFILES = "v4l2:type=Profiles";
    private static final String DEMO = "sim-demo";
    private static final String MATCH = "match.id = sim-demo\n";

    private FelixJar jar;
    private Beans beans;

    @BeforeEach
    void start() throws Exception {
        jar = FelixJar.start();
        beans = jar.attach();
    }

    @AfterEach
    void stop() throws IOException {
        beans.close();
        jar.close();
    }

    @Test
    void theProfileLastSavedOrAppliedComesBackAfterARestart() throws Exception {
        beans.call(DEMO, "set", "gain=1,auto_exposure=1,exposure_time_absolute=50,pan_speed=2");
        assertThat(beans.call(PROFILES, "save", "night", DEMO))
                .asString()
                .contains("skipped sim-demo focus_absolute: inactive");
        beans.call(DEMO, "set", "gain=2,auto_exposure=3");
        beans.call(PROFILES, "save", "day", DEMO);
        assertThat(beans.call(PROFILES, "diff", "day", DEMO)).isEqualTo("No drift");
        assertThat(beans.call(PROFILES, "diff", "night", DEMO)).asString().contains("gain is 2, but the profile has 1");
        beans.call(PROFILES, "apply", "night", DEMO);
        assertThat(jar.home.resolve("profiles/night.profile"))
                .content()
                .startsWith("version = 1\n")
                .contains("auto_exposure = Manual Mode\n", "overlay_text = Gate 1\n")
                .doesNotContain("pan_speed", "focus_absolute", "metering_weights");

        stop();
        jar = new FelixJar(jar.home, Build.JAVA);
        beans = jar.attach();

        eventually(() -> assertThat(beans.all(DEMO))
                .containsEntry("gain", 1L)
                .containsEntry("exposure_time_absolute", 50L)
                .containsEntry("pan_speed", 0L));
        assertThat(jar.program.output()).contains("sim-demo gain: 10 -> 1 by profile night");
        beans.call(PROFILES, "delete", "night");
        eventually(() -> assertThat(beans.get(DEMO, "gain")).isEqualTo(2L));
        assertThat(beans.strings(PROFILES, "Active")).containsExactly("sim-demo: day");
    }

    @Test
    void filesTakeEffectWholeAndALineThatDoesNotFitCostsOnlyItself() throws Exception {
        write("wide", "match.driver = simulator\ngain = 1\n");
        eventually(() -> assertThat(beans.get(DEMO, "gain")).isEqualTo(1L));
        write(
                "mine",
                MATCH
                        + "Gain: 2\nfocus_absolute = 33\nfocus_auto = off\ncontrast = 999\ntint = 1\npan_speed = 1\n0x0098e003 = 1\nexposure_auto = 1\nauto_exposure = 3\n");
        eventually(() -> assertThat(beans.strings(PROFILES, "Problems"))
                .map(line -> line.split(": ")[0])
                .containsExactlyInAnyOrder(
                        "mine.profile line 5",
                        "mine.profile line 6",
                        "mine.profile line 7",
                        "mine.profile line 8",
                        "mine.profile line 10"));
        assertThat(beans.all(DEMO))
                .containsEntry("gain", 2L)
                .containsEntry("focus_absolute", 30L)
                .containsEntry("motion_zones", 15L)
                .containsEntry("auto_exposure", 3L);
        assertThat(beans.call(PROFILES, "diff", "mine", DEMO)).asString().doesNotContain("focus_absolute is");

        write("mine", MATCH + "gain = 3\nbrightness\n");
        eventually(() -> assertThat(beans.strings(PROFILES, "Problems"))
                .anyMatch(line -> line.startsWith("mine.profile line 3: expected name = value")));
        assertThat(beans.get(DEMO, "gain")).isEqualTo(2L);

        write("foreign", "match.driver = uvcvideo\nmotion_zones = 1\ngain = 4\n");
        assertThat(beans.call(PROFILES, "apply", "foreign", DEMO))
                .asString()
                .startsWith("Applied 1 value")
                .contains("private to its driver");
        for (String name : List.of("../escape", "/tmp/escape", ".hidden", "")) {
            assertThatThrownBy(() -> beans.call(PROFILES, "save", name, DEMO))
                    .hasMessageContaining("cannot name a profile");
        }
        assertThatThrownBy(() -> beans.call(PROFILES, "delete", "../etc/x")).hasMessageContaining("no profile");
    }

    @Test
    void enforcementPutsBackAndGivesUpLoudly() throws Exception {
        write("strict", MATCH + "enforce = true\ngain = 5\n");
        for (int round = 0; round <= 10; round++) {
            eventually(() -> assertThat(beans.get(DEMO, "gain")).isEqualTo(5L));
            beans.set(DEMO, "gain", 6);
        }
        eventually(() -> assertThat(beans.strings(PROFILES, "Problems"))
                .singleElement()
                .asString()
                .contains("gave up enforcing strict, because gain changed"));
        assertThat(beans.get(DEMO, "gain")).isEqualTo(6L);
        beans.call(PROFILES, "apply", "strict", DEMO);
        assertThat(beans.strings(PROFILES, "Problems")).isEmpty();
    }

    @Test
    void aConfigurationSuppliesAReadOnlyProfileAndReadOnlyStopsEverything() throws Exception {
        Build.drop(jar.home.resolve("etc/io.v4l2jmx.profile~fleet.cfg"), MATCH + "auto_exposure = Manual Mode\n");
        eventually(() -> assertThat(beans.get(DEMO, "auto_exposure")).isEqualTo(1L));
        assertThatThrownBy(() -> beans.call(PROFILES, "save", "fleet", DEMO))
                .hasMessageContaining("comes from Configuration Admin");
        assertThatThrownBy(() -> beans.call(PROFILES, "delete", "fleet"))
                .hasMessageContaining("comes from Configuration Admin");

        Build.drop(jar.home.resolve("etc/io.v4l2jmx.registry.cfg"), "readOnly = true\n");
        eventually(() -> assertThatThrownBy(() -> beans.set(DEMO, "gain", 10)).hasMessageContaining("readOnly is set"));
        Build.drop(jar.home.resolve("etc/io.v4l2jmx.profile~closer.cfg"), MATCH + "match.index = 0\ngain = 1\n");
        eventually(() -> assertThat(beans.strings(PROFILES, "Active")).containsExactly("sim-demo: closer"));
        assertThatThrownBy(() -> beans.call(DEMO, "resetToDefaults")).hasMessageContaining("readOnly is set");
        assertThatThrownBy(() -> beans.call(DEMO + "/auto_focus_start", "press"))
                .hasMessageContaining("readOnly is set");
        assertThatThrownBy(() -> beans.call(PROFILES, "save", "x", DEMO)).hasMessageContaining("readOnly is set");
        assertThat(beans.get(DEMO, "gain")).isEqualTo(10L);
    }

    private void write(String name, String text) throws IOException {
        Build.drop(jar.home.resolve("profiles/" + name + ".profile"), text);
    }
}
