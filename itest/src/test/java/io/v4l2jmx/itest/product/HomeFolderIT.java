package io.v4l2jmx.itest.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.itest.Beans;
import io.v4l2jmx.itest.Build;
import io.v4l2jmx.itest.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The home folder of the packaged jar. */
class HomeFolderIT {
    /** Written by release 1.0.0. Never edit it: it stands for what users have stored. */
    private static final Path RELEASED = Build.ROOT.resolve("itest/src/test/resources/released/home-1.0.0");

    @Test
    void aHomeOfTheFirstReleaseOpensWholeAndUnchanged() throws Exception {
        Path home = Build.scratch("released");
        Program.run(home, "cp", "-r", RELEASED + "/.", ".");
        try (Program console = jar(home, "--console")) {
            GogoIT.type(
                    console,
                    "profiles",
                    "get sim-demo gain focus_absolute",
                    "get sim-gate gain exposure_time_absolute",
                    "get sim-yard power_line_frequency");
            assertThat(console.status()).as(console::output).isZero();
            assertThat(console.output().replaceAll(" +", " "))
                    .doesNotContain("Problem", "WARN", "ERROR")
                    .containsSubsequence(
                            "day sim-demo\n",
                            "fleet sim-yard\n",
                            "night 2 sim-gate\n",
                            "spare",
                            "gain=42\nfocus_absolute=50\n",
                            "gain=77\nexposure_time_absolute=99\n",
                            "power_line_frequency=60 Hz\n");
        }
        Program.run(home, "diff", "-r", "--exclude=*.log", "--exclude=lock", RELEASED.toString(), ".");
    }

    @Test
    void aSecondProcessIsRefusedUntilTheFirstDies() throws Exception {
        try (FelixJar first = FelixJar.start()) {
            try (Program second = jar(first.home, "--no-console")) {
                assertThat(second.status()).isOne();
                assertThat(second.output())
                        .contains("in use by another process: pid "
                                + first.program.process().pid());
            }
            first.program.process().destroyForcibly().waitFor();
            try (Program third = jar(first.home, "--no-console")) {
                third.awaitOutput("jconsole " + third.process().pid());
            }
        }
    }

    private static Program jar(Path home, String option) throws IOException {
        return Program.start(home, Build.JAVA, "-jar", Build.JAR.toString(), "--home", ".", option);
    }

    @Test
    void theCameraThatDemoAskedForOutlastsTheSimulatorsConfiguration() throws Exception {
        Path home = Build.scratch("demo");
        Path file = Build.drop(home.resolve("etc/io.v4l2jmx.simulator.cfg"), "demo = true\n");
        Path other = Build.drop(
                home.resolve("simulated/other.txt.new"), "gain (int) : min=0 max=9 step=1 default=0 value=0");
        try (FelixJar jar = new FelixJar(home, Build.JAVA);
                Beans beans = jar.attach()) {
            Files.delete(file);
            // Without its last newline, this listing settles no earlier than the removal.
            Files.move(other, other.resolveSibling("other.txt"));
            Build.eventually(() -> assertThat(beans.nodes()).contains("sim-other"));
            assertThat(beans.nodes()).contains("sim-demo");
            assertThat(jar.program.output()).doesNotContain("sim-demo: gone");
        }
    }
}
