package io.v4l2jmx.itest.product;

import static io.v4l2jmx.itest.Build.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.itest.Beans;
import io.v4l2jmx.itest.Build;
import io.v4l2jmx.itest.Program;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.stream.Stream;
import javax.management.Notification;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Karaf's shell as people use it. {@link AccessIT} checks who gets one, and {@link StockKarafIT} the commands by role. */
@Tag("deployment")
class KarafConsoleIT {
    private Karaf karaf;
    private Beans beans;

    @BeforeAll
    void start() throws Exception {
        karaf = new Karaf(Build.ASSEMBLY);
        karaf.addUsers();
        beans = karaf.start();
    }

    @AfterAll
    void stop() throws IOException {
        try {
            beans.close();
        } finally {
            karaf.close();
        }
    }

    @Test
    void tabCompletesTheDeviceTheControlAndTheMenuLabel() throws Exception {
        try (Program console = karaf.console("manager")) {
            console.awaitOutput("root");
            // A tab with more keys behind it counts as pasted, and completes nothing.
            console.type("v4l2:set sim\t");
            console.awaitOutput("-demo");
            console.type("power_l\t");
            console.awaitOutput("frequency=");
            console.type("dis\t");
            console.awaitOutput("abled");
            console.type("\r");
            eventually(() -> assertThat(beans.get("sim-demo/power_line_frequency", "Text"))
                    .isEqualTo("Disabled"));
        }
    }

    @Test
    void wordsArriveAsTheyWereTyped() throws Exception {
        karaf.run(
                "manager",
                "v4l2:set sim-demo auto_exposure_bias=\"1000\" overlay_text=\"a, b\" | grep =; v4l2:save 0700 sim-demo",
                true);
        assertThat(beans.all("sim-demo"))
                .containsEntry("auto_exposure_bias", 2L)
                .containsEntry("overlay_text", "a, b");
        assertThat(beans.strings("v4l2:type=Profiles", "Names")).containsExactly("0700");
    }

    @Test
    void aViewerIsNotifiedThroughKarafsConnector() throws Exception {
        try (Beans viewer = karaf.login("viewer", "secret")) {
            List<Notification> heard = viewer.listen("sim-demo/contrast");
            beans.set("sim-demo", "contrast", 7);
            eventually(() ->
                    assertThat(heard).map(Notification::getMessage).containsExactly("sim-demo contrast: 100 -> 7"));
        }
    }

    @Test
    void aWatchOverSshPrintsAtOnceAndEndsWithItsClient() throws Exception {
        try (Program watcher = karaf.shell("manager", "v4l2:watch sim-demo gain")) {
            watcher.awaitOutput("press Ctrl-C");
            eventually(() -> {
                beans.set("sim-demo", "gain", 45);
                beans.set("sim-demo", "gain", 46);
                assertThat(watcher.output()).contains("sim-demo gain: 45 -> 46");
            });
            assertThat(isWatching()).isTrue();
        }
        eventually(() -> assertThat(isWatching()).isFalse());
    }

    private boolean isWatching() throws IOException {
        return Stream.of(ManagementFactory.getPlatformMXBean(beans.server(), ThreadMXBean.class)
                        .dumpAllThreads(false, false))
                .flatMap(thread -> Stream.of(thread.getStackTrace()))
                .anyMatch(frame -> frame.getClassName().endsWith(".WatchCommand"));
    }
}
