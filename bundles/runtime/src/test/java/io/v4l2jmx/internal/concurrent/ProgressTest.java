package io.v4l2jmx.internal.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private final Progress progress = new Progress(Duration.ofNanos(1000));

    @Test
    void threadsThatOnlyWaitAreStuckAtOnce() {
        progress.mark(3, 5000);
        assertThat(progress.isStuck(3, 5010)).isTrue();
    }

    @Test
    void aFinishedTaskIsProgress() {
        progress.mark(3, 5000);
        assertThat(progress.isStuck(4, 5000)).isFalse();
    }

    @Test
    void threadsThatComputeGetAnotherOnlyNowAndThen() {
        assertThat(IntStream.rangeClosed(1, 2 * Progress.MAX_BUSY_LOOKS).filter(look -> {
                    progress.mark(0, look * 1000L);
                    return progress.isStuck(0, look * 1000L + 500);
                }))
                .containsExactly(Progress.MAX_BUSY_LOOKS, 2 * Progress.MAX_BUSY_LOOKS);
    }
}
