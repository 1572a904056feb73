package io.v4l2jmx.itest.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.itest.Build;
import io.v4l2jmx.itest.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Commands from bash, against a jar that holds its home folder. */
class CommandIT {
    private FelixJar service;

    /** The home's path is too long for a socket. */
    @BeforeAll
    void start() throws IOException {
        service =
                new FelixJar(Files.createDirectories(Build.scratch("command").resolve("long".repeat(30))), Build.JAVA);
    }

    @AfterAll
    void stop() {
        service.close();
    }

    @Test
    void resultsGoToStandardOutputAndTheStatusTellsFailureFromWrongUsage() throws Exception {
        assertThat(bash(service.home, """
                v4l2-jmx set sharpness=1 metering_weights={1,2,3,4,5,6} 2>/dev/null
                v4l2-jmx get sim-demo sharpness --json
                v4l2-jmx set sharpness=99 2>/dev/null; echo $?
                v4l2-jmx frob 2>/dev/null; echo $?
                """))
                .isEqualTo("sharpness=1\nmetering_weights={1,2,3,4,5,6}\n{\"sharpness\":1}\n1\n2\n");
        assertThat(service.program.output()).contains("sharpness: 4 -> 1 by " + System.getProperty("user.name"));
    }

    @Test
    void textSurvivesAnAsciiLocale() throws Exception {
        assertThat(bash(service.home, """
                export LC_ALL=C
                v4l2-jmx set overlay_text=$'caf\\xc3\\xa9, 1'
                echo get overlay_text | v4l2-jmx --console
                """)).isEqualTo("overlay_text=\"caf\u00e9, 1\"\n".repeat(2));
    }

    @Test
    void aScriptRunsAgainstTheHolderWithItsVariablesAndQuotes() throws Exception {
        assertThat(bash(service.home, """
                v4l2-jmx --console 2>/dev/null <<'END'; echo $?
                level = 5; set sim-demo contrast="$level" auto_exposure_bias="1000"
                get nothing
                END
                v4l2-jmx get contrast
                """)).isEqualTo("contrast=5\nauto_exposure_bias=\"1000\"\n1\ncontrast=5\n");
    }

    @Test
    void aWatchEndsOnAClosedPipe() throws Exception {
        assertThat(bash(service.home, """
                { v4l2-jmx watch brightness --json 2>/dev/null; echo $? > ended; } | head -1 | grep -o '"key":"[a-z]*"' &
                for ((value = 1; value < 100; value++)); do [[ -f ended ]] || v4l2-jmx set brightness=$value >/dev/null; done
                wait; cat ended
                """)).isEqualTo("\"key\":\"brightness\"\n0\n");
    }

    @Test
    void theCallerReadsTheFileThatItImports() throws Exception {
        assertThat(bash(service.home, """
                mkdir elsewhere; cd elsewhere; echo 'sleep 5; v4l2-ctl -c gain=33' > boot.sh
                v4l2-jmx import old boot.sh >/dev/null; v4l2-jmx import old boot.sh 2>/dev/null; echo $?
                sed s/33/44/ boot.sh | v4l2-jmx import old - sim-demo --force >/dev/null
                v4l2-jmx apply old; v4l2-jmx get gain; v4l2-jmx import new missing
                true
                """))
                .isEqualTo("1\nApplied 1 value\ngain=44\nError: missing cannot be read: no such file or directory\n");
    }

    @Test
    void bashCompletesCommandsDevicesControlsAndLabels() throws Exception {
        assertThat(bash(service.home, """
                source '%s/features/felix/src/deb/completion.bash'
                for COMP_LINE in 'v4l2-jmx sa' 'v4l2-jmx set ' 'v4l2-jmx get sim-demo shar' 'v4l2-jmx set auto_exposure=m'; do
                  COMP_POINT=${#COMP_LINE}; _v4l2_jmx; echo "${COMPREPLY[@]}"
                done
                """.formatted(Build.ROOT))).isEqualTo("save\nsim-demo\nsharpness\nmanual_mode\n");
    }

    @Test
    void theManPageAndTheManualNameEveryCommand() throws Exception {
        List<String> commands =
                bash(service.home, "v4l2-jmx --complete ''").lines().toList();

        assertThat(commands).hasSizeGreaterThan(12).allSatisfy(command -> {
            assertThat(Build.ROOT.resolve("features/felix/src/deb/v4l2-jmx.1"))
                    .content()
                    .containsPattern("(?m)^\\.B[IR]? \"?" + command + "\\b");
            assertThat(Build.ROOT.resolve("docs/shell.md")).content().containsPattern("`" + command + "\\b");
        });
    }

    @Test
    void withNoHolderEachCommandStartsItsOwnEvenSideBySideAndAfterAKill() throws Exception {
        Path home;
        try (FelixJar killed = FelixJar.start()) {
            home = killed.home;
            Build.eventually(() -> assertThat(killed.home.resolve("socket")).exists());
            killed.program.process().destroyForcibly().waitFor();
        }

        assertThat(home.resolve("socket")).exists();
        assertThat(bash(home, "for job in 1 2 3; do v4l2-jmx --demo get gain & done; wait"))
                .isEqualTo("gain=10\n".repeat(3));
        assertThat(bash(home, "echo get gain | v4l2-jmx --demo --console 2>/dev/null"))
                .isEqualTo("gain=10\n");
    }

    @Test
    void ctrlCInTheConsolePrintsNoStackTrace() throws Exception {
        try (Program console = Program.start(
                Build.scratch("interrupt"),
                Build.JAVA,
                "-jar",
                Build.JAR.toString(),
                "--home",
                ".",
                "--demo",
                "--console")) {
            console.type("watch sim-demo\n");
            console.awaitOutput("press Enter");

            console.process().toHandle().destroy();

            assertThat(console.process().waitFor()).isEqualTo(128 + 15);
            assertThat(console.output()).doesNotContain("Exception", "\tat ", "Error");
        }
    }

    @Test
    void aServiceThatIsBeingWatchedStopsWithoutAnError() throws Exception {
        try (FelixJar jar = FelixJar.start();
                Program watch = Program.start(
                        jar.home, Build.JAVA, "-jar", Build.JAR.toString(), "--home", ".", "watch", "sim-demo")) {
            watch.awaitOutput("press Ctrl-C");

            jar.program.process().toHandle().destroy();

            assertThat(jar.program.process().waitFor()).isEqualTo(128 + 15);
            assertThat(jar.program.output()).doesNotContain("Exception", "ERROR");
        }
    }

    private static String bash(Path home, String script) throws IOException, InterruptedException {
        return Program.run(
                home,
                "bash",
                "-c",
                "v4l2-jmx() { '%s' -XX:TieredStopAtLevel=1 -jar '%s' --home '%s' \"$@\"; }\n%s"
                        .formatted(Build.JAVA, Build.JAR, home, script));
    }
}
