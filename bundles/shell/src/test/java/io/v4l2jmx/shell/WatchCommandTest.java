package io.v4l2jmx.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.json.Json;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WatchCommandTest {
    @RegisterExtension
    final TestShell shell = new TestShell();

    private final FakeTerminal terminal = new FakeTerminal();

    @AfterEach
    void checkThatNoListenerIsLeft() {
        assertThat(shell.cameras.listeners.services()).isEmpty();
    }

    @Test
    void changesArePrintedWithTheirTimeUntilEnterIsPressed() {
        watch(keyboard(() -> write("brightness", 6), () -> write("contrast", 7)), "video0");

        assertThat(lines()).containsExactly("TIME video0 brightness: 5 -> 6", "TIME video0 contrast: 128 -> 7");
        assertThat(terminal.remarks()).isEqualTo("Watching video0; press Enter to stop.\n");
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

        assertThat(lines()).containsExactly("TIME video0 contrast: 128 -> 7");
    }

    @Test
    void anInterruptEndsTheWatch() {
        Thread.currentThread().interrupt();

        watch(() -> false, "video0");

        assertThat(terminal.remarks()).endsWith("to stop.\n\n");
    }

    @Test
    void aTerminalThatHasClosedEndsTheWatch() {
        watch(
                keyboard(
                        () -> {
                            terminal.out().close();
                            write("brightness", 6);
                        },
                        () -> write("contrast", 7)),
                "video0");

        assertThat(shell.camera.writes()).containsExactly("brightness");
    }

    @Test
    void unpluggingFailsTheWatchAfterTheLastChangeIsPrinted() {
        BooleanSupplier keyboard = keyboard(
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

    @Test
    void jsonIsAnObjectALine() {
        watch(keyboard(() -> write("brightness", 6)), "--json");

        assertThat(Json.parseObject(terminal.results()))
                .containsEntry("node", "video0")
                .containsEntry("key", "brightness")
                .containsEntry("text", "6");
    }

    private void watch(BooleanSupplier keyboard, String... words) {
        terminal.stopped = keyboard;
        shell.commands.run(shell.command("watch"), List.of(words), terminal);
    }

    /** The command polls the keyboard before each line. Each poll runs one step, and after the last, Enter is pressed. */
    private static BooleanSupplier keyboard(Runnable... steps) {
        Queue<Runnable> remaining = new ArrayDeque<>(List.of(steps));
        return () -> {
            if (remaining.isEmpty()) {
                return true;
            }
            remaining.remove().run();
            return false;
        };
    }

    private void write(String key, long value) {
        assertThat(shell.device.apply(Map.of(key, new Value.Int(value))).failures())
                .isEmpty();
        shell.clock.runDue();
    }

    private List<String> lines() {
        return terminal.results()
                .lines()
                .map(line -> line.replaceFirst("^\\d\\d:\\d\\d:\\d\\d\\.\\d{3}", "TIME"))
                .toList();
    }
}
