package io.v4l2jmx.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.api.Value;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CommandProfileTest extends WithGateway {
    @Test
    void commandsAreReadAsByAShellAndASaveTurnsThemIntoPlainLines() throws Exception {
        Path file = gateway.profile(
                "p",
                "#!/bin/sh",
                "set -e",
                "LEVEL=20",
                "contrast=7",
                "sleep 1",
                "v4l2-ctl -c exposure_auto=3,tint=1 && sudo v4l2-ctl \\",
                "  -c auto_exposure=\"1\",gain=$LEVEL,tint=2 2>/dev/null # dusk");
        gateway.reboot();
        assertThat(apply("p", "a").values())
                .isEqualTo(Map.of(
                        "contrast", new Value.Int(7), "auto_exposure", new Value.Int(1), "gain", new Value.Int(20)));

        gateway.device("a").set("gain=21");
        save("p", "a");
        assertThat(Files.readAllLines(file))
                .contains("# LEVEL=20", "gain = 21", "tint = 2")
                .doesNotContain("tint = 1")
                .anyMatch(line -> line.endsWith("# dusk"));
        gateway.reboot();
        assertThat(gateway.gain("a")).isEqualTo(21);
    }

    @Test
    void commandsForTwoDevicesAreReported() throws Exception {
        gateway.profile("p", "v4l2-ctl -d0 -c gain=1,contrast=5", "v4l2-ctl -d /dev/video2 -c gain=2");
        gateway.reboot();
        assertThat(apply("p", "a").problems()).anyMatch(line -> line.contains("line 2 is for a second device"));
        assertThat(gateway.gain("a")).isEqualTo(10);
    }

    @Test
    void whatACommandWouldDoBesidesIsReported() throws Exception {
        gateway.profile("p", "v4l2-ctl -v width=640 -c gain=1 $MORE", "v4l2-ctl contrast=5");
        gateway.reboot();
        assertThat(apply("p", "a").problems())
                .containsExactly(
                        "p.profile line 1: -v sets no control, and a profile holds only controls",
                        "p.profile line 1: \"$MORE\" is known only when the script runs",
                        "p.profile line 2: \"contrast=5\" does not follow -c");
    }

    @Test
    void aWholeScriptIsSentToImport() throws Exception {
        gateway.profile("p", "if dark; then", "v4l2-ctl -c gain=1", "fi");
        gateway.reboot();
        assertThatThrownBy(() -> apply("p", "a")).hasMessageContainingAll("line 1", "import");
    }
}
