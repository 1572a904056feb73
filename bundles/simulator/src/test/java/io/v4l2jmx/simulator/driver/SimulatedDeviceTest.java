package io.v4l2jmx.simulator.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.v4l2.StandardControl;
import io.v4l2jmx.simulator.listing.Listing;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedDeviceTest {
    @ParameterizedTest
    @CsvSource({
        "0, 250, 5, 33, 35",
        "0, 250, 5, 32, 30",
        "0, 255, 10, 255, 250",
        "-36000, 36000, 3600, -1801, -3600",
        "0, 9, 0, 7, 7",
        "0, 9, 1, 50, 9",
        "5, -5, 1, 99, 99",
        "-9223372036854775808, 9223372036854775807, 2, 9223372036854775807, 9223372036854775806"
    })
    void numbersAreRoundedAsByTheKernel(long minimum, long maximum, long step, long written, long taken)
            throws DriverException {
        Handle handle =
                open("a 0x1 (int64) : min=%d max=%d step=%d default=0 value=0".formatted(minimum, maximum, step));
        assertThat(handle.write(handle.query(1), new Value.Int(written))).isEqualTo(new Value.Int(taken));
    }

    @Test
    void aModeGovernsOnlyWhatTheListingBearsOut() throws DriverException {
        Handle handle = open("""
                gain_automatic (bool) : default=1 value=1
                gain (int) : min=0 max=9 step=1 default=0 value=0 flags=inactive, volatile
                hue_automatic (bool) : default=1 value=1
                hue (int) : min=0 max=9 step=1 default=0 value=0
                """);
        for (boolean automatic : List.of(false, true)) {
            handle.write(handle.query(StandardControl.AUTOGAIN.id()), new Value.Bool(automatic));
            handle.write(handle.query(StandardControl.HUE_AUTO.id()), new Value.Bool(automatic));
            assertThat(handle.query(StandardControl.GAIN.id()).flagNames())
                    .isEqualTo(automatic ? List.of("inactive", "volatile") : List.of());
            assertThat(handle.query(StandardControl.HUE.id()).flags()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"read-only, EACCES", "grabbed, EBUSY"})
    void flagsAreObeyed(String flag, String errno) {
        Handle handle = open("a 0x1 (bool) : default=0 value=0 flags=" + flag);
        assertThatThrownBy(() -> handle.write(handle.query(1), new Value.Bool(true)))
                .hasMessageContaining(errno);
    }

    private static Handle open(String listing) {
        return new SimulatedDevice(Listing.parse(listing, "bus")).open();
    }
}
