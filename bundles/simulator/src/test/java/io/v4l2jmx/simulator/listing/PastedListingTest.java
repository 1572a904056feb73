package io.v4l2jmx.simulator.listing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PastedListingTest {
    private static final String HEADER = "Driver Info:\n\tDriver name : uvcvideo\n\tBus info : usb-1\n";
    private static final String CLEAN = """
            User Controls

                                 brightness 0x00980900 (int)    : min=-640 max=6400 step=1 default=1280 value=1234 flags=inactive, slider
                                 scene_mode 0x009a091a (menu)   : min=0 max=13 default=0 value=8 (Night Sky) flags=update
            \t\t\t\t0: None
            \t\t\t\t8: Night Sky
                              zoom_absolute 0x009a090d (int)    : min=100 max=500 step=1 default=100 value=250
                                    matrix 0x009a1901 (unknown): type=1a4 value=unsupported payload type flags=has-payload
            """;
    private static final String OTHER = "gain 0x00980913 (int) : min=0 max=9 step=1 default=0 value=1\n";

    static Stream<String> pastes() {
        return Stream.of(
                prefixed("[01/02/26 10:00:%02d] streamer: "),
                prefixed("Jan  2 10:00:%02d gate cam.sh[41]: "),
                prefixed("%4d  "),
                prefixed("camera-%d  | "),
                "$ v4l2-ctl -l\n" + CLEAN.replaceAll("\t.*\n", "") + "$ v4l2-ctl -d 0 -L\n"
                        + CLEAN.replace("=250", "=300"),
                HEADER + CLEAN + HEADER + CLEAN,
                CLEAN
                        + "ioctl: VIDIOC_ENUM_FMT\n\tType: Video Capture\n\t[0]: 'GREY' (8-bit Greyscale)\n\t\tSize: Discrete 8x8\n");
    }

    @ParameterizedTest
    @MethodSource("pastes")
    void aPasteGivesTheControlsOfTheCleanListing(String text) {
        assertSameAsClean(text);
    }

    @Test
    void aTerminalMayBreakOrPadALineAtAnyColumn() {
        for (int width = 60; width < 125; width++) {
            assertSameAsClean(CLEAN.replaceAll("(.{" + width + "})(?=.)", "$1\n"));
            assertSameAsClean(CLEAN.replaceAll("(?m)^(.{" + width + "})(?=.)", "$1         "));
        }
    }

    static Stream<String> twoDevices() {
        return Stream.of(
                "== /dev/video0 ==\n" + CLEAN + "== /dev/video2 ==\n" + CLEAN + OTHER,
                "$ v4l2-ctl -L\n" + CLEAN + "$ v4l2-ctl -d2 -L\n" + OTHER,
                HEADER + CLEAN + HEADER.replace("usb-1", "usb-2") + CLEAN + OTHER);
    }

    @ParameterizedTest
    @MethodSource("twoDevices")
    void aSecondDeviceIsLeftOutAndReported(String text) {
        Listing listing = Listing.parse(text, "bus");
        assertThat(listing.controls()).isEqualTo(Listing.parse(CLEAN, "bus").controls());
        assertThat(listing.problems()).singleElement().asString().contains("a second device begins here");
    }

    private static String prefixed(String format) {
        List<String> lines = (HEADER + CLEAN).lines().toList();
        return IntStream.range(0, lines.size())
                .mapToObj(i -> format.formatted(i + 4) + lines.get(i))
                .collect(Collectors.joining("\n"));
    }

    private static void assertSameAsClean(String text) {
        Listing listing = Listing.parse(text, "bus");
        assertThat(listing.problems()).as(text).isEmpty();
        assertThat(listing.controls())
                .as(text)
                .hasSize(4)
                .isEqualTo(Listing.parse(CLEAN, "bus").controls());
    }
}
