package io.v4l2jmx.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.api.Value;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WatchCommandTest {
    @RegisterExtension
    final TestShell shell = new TestShell();

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final PrintStream terminal = new PrintStream(printed, true, StandardCharsets.UTF_8);

    @AfterEach
    void checkThatNoListenerIsLeft() {
        assertThat(shell.cameras.listeners.services()).isEmpty();
    }

    @Test
    void changesArePrintedWithTheirTimeUntilEnterIsPressed() {
        watch(keyboard(() -> write("brightness", 6), () -> write("contrast", 7)), "video0");

        assertThat(lines())
                .containsExactly(
                        "Watching video0; press Enter to stop.",
                        "TIME video0 brightness: 5 -> 6",
                        "TIME video0 contrast: 128 -> 7");
    }

    @Test
    void onlyTheNamedControlsAreWatched() {
        watch(
                keyboard(() -> {
                    write("brightness", 6);
                    write("contrast", 7);
                }),
                "video0",
                "Contrast");

        assertThat(lines()).containsExactly("Watching video0; press Enter to stop.", "TIME video0 contrast: 128 -> 7");
    }

    @Test
    void withoutAKeyboardAnInterruptEndsTheWatch() {
        Thread.currentThread().interrupt();

        watch(Optional.empty(), "video0");

        assertThat(lines()).containsExactly("Watching video0; press Ctrl-C to stop.", "");
    }

    @Test
    void aTerminalThatHasClosedEndsTheWatch() {
        watch(
                keyboard(
                        () -> {
                            terminal.close();
                            write("brightness", 6);
                        },
                        () -> write("contrast", 7)),
                "video0");

        assertThat(shell.camera.writes()).containsExactly("brightness");
    }

    @Test
    void unpluggingFailsTheWatchAfterTheLastChangeIsPrinted() {
        Optional<InputStream> keyboard = keyboard(
                () -> {
                    write("brightness", 6);
                    write("brightness", 7);
                    shell.cameras.unplug(shell.camera);
                    shell.clock.runDue();
                },
                () -> {});

        assertThatThrownBy(() -> watch(keyboard, "video0")).hasMessage("video0: device gone");
        assertThat(lines()).endsWith("TIME video0 brightness: 6 -> 7");
    }

    @Test
    void anUnknownControlFailsBeforeAnythingIsWatched() {
        assertThatThrownBy(() -> watch(keyboard(), "video0", "contrst")).hasMessageContaining("contrst");
        assertThat(lines()).isEmpty();
    }

    private void watch(Optional<InputStream> keyboard, String... words) {
        shell.command("watch").run(List.of(words), keyboard, terminal);
    }

    /** The command polls the keyboard before each line. Each poll runs one step, and after the last, Enter is pressed. */
    private static Optional<InputStream> keyboard(Runnable... steps) {
        Queue<Runnable> remaining = new ArrayDeque<>(List.of(steps));
        return Optional.of(new InputStream() {
            @Override
            public int available() {
                if (remaining.isEmpty()) {
                    return 1;
                }
                remaining.remove().run();
                return 0;
            }

            @Override
            public int read() {
                return '\n';
            }
        });
    }

    private void write(String key, long value) {
        assertThat(shell.device.apply(Map.of(key, new Value.Int(value))).failures())
                .isEmpty();
        shell.clock.runDue();
    }

    private List<String> lines() {
        return printed.toString(StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.replaceFirst("^\\d\\d:\\d\\d:\\d\\d\\.\\d{3}", "TIME"))
                .toList();
    }
}
