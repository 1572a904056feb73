package io.v4l2jmx.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MediaDeviceRemovalTest {
    @TempDir
    Path hardware;

    @Test
    void itWaitsWhileThereIsAMediaDevice() throws IOException {
        Path media = Files.createDirectory(hardware.resolve("media12"));
        Thread closer = new Thread(() -> MediaDeviceRemoval.await(hardware));
        closer.start();
        await().pollInterval(Duration.ofMillis(1)).until(() -> closer.getState() == Thread.State.TIMED_WAITING);

        Files.delete(media);

        await().untilAsserted(() -> assertThat(closer.isAlive()).isFalse());
    }

    @Test
    void aMediaDeviceThatStaysDoesNotKeepTheNodeOpenForGood() throws IOException {
        Files.createDirectory(hardware.resolve("media0"));
        Thread closer = new Thread(() -> MediaDeviceRemoval.await(hardware));
        closer.start();
        await().untilAsserted(() -> assertThat(closer.isAlive()).isFalse());
    }
}
