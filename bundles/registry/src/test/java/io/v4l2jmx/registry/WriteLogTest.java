package io.v4l2jmx.registry;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.internal.log.Caller;
import io.v4l2jmx.internal.v4l2.Errno;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WriteLogTest {
    @RegisterExtension
    final TestRegistry fixture = new TestRegistry();

    private final FakeCamera camera =
            new FakeCamera("video0", TestRegistry.WEBCAM + "pan_speed (int) : min=-1 max=1 step=1 default=0 value=0");
    private final Device device = fixture.plug(camera);
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final PrintStream standardError = System.err;

    @BeforeEach
    void captureLog() {
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
    }

    @AfterEach
    void releaseLog() {
        System.setErr(standardError);
    }

    @Test
    void aChangeIsLoggedWithItsCallerAndAWriteOfTheSameValueIsNot() throws ControlException {
        Caller.as("ali\u001bce", () -> device.set("brightness=6"));
        device.set("brightness=6");
        device.set("brightness=7");

        assertThat(lines()).containsExactly("video0 brightness: 5 -> 6 by ali\\u001bce", "video0 brightness: 6 -> 7");
        assertThat(camera.writes()).hasSize(3);
    }

    @Test
    void anActionIsLoggedEvenIfItsValueStays() throws ControlException {
        device.set("pan_speed=0");
        assertThat(lines()).containsExactly("video0 pan_speed: 0 -> 0");
    }

    @Test
    void aFailureThatRepeatsIsLoggedOnce() {
        camera.fail("write contrast", Errno.EIO);
        Stream.of(1, 1, 1, 2).forEach(value -> TestRegistry.failure(() -> device.set("contrast=" + value)));

        assertThat(lines())
                .containsExactly(
                        "video0 contrast: writing 1 failed: input/output error (EIO)",
                        "video0 contrast: writing 2 failed: input/output error (EIO)");
    }

    private List<String> lines() {
        return log.toString(StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.contains("io.v4l2jmx.audit"))
                .map(line -> line.split(" - ", 2)[1])
                .toList();
    }
}
