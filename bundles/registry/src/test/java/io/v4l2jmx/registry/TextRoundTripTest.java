package io.v4l2jmx.registry;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.api.MenuItem;
import io.v4l2jmx.api.Outcome;
import io.v4l2jmx.api.Range;
import io.v4l2jmx.api.Shape;
import io.v4l2jmx.api.UsbInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.api.ValueKind;
import io.v4l2jmx.internal.text.Assignment;
import io.v4l2jmx.registry.text.ListingFormat;
import io.v4l2jmx.registry.text.ValueFormat;
import io.v4l2jmx.registry.text.ValueParser;
import io.v4l2jmx.spi.Capability;
import io.v4l2jmx.spi.Description;
import io.v4l2jmx.spi.Identity;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import org.jspecify.annotations.Nullable;

class TextRoundTripTest {
    private final TestRegistry fixture = new TestRegistry();

    record Sample(ControlInfo info, Value value) {}

    @AfterProperty
    void close() {
        fixture.close();
    }

    @Property(seed = "4", tries = 3000)
    void everyValueComesBackFromItsTextAndFromAnAssignment(@ForAll("samples") Sample sample) throws ControlException {
        Control control = fixture.registry.devices().stream()
                .findFirst()
                .orElseGet(() -> fixture.plug(TestRegistry.WEBCAM))
                .controls()
                .get(0);
        String text = ValueFormat.format(sample.info(), sample.value());
        assertThat(text).doesNotContain("\n");
        assertThat(ValueParser.parse(control, sample.info(), text)).isEqualTo(sample.value());
        assertThat(Assignment.parseAll("a=" + text + ",b=1").get(0).value()).isEqualTo(text);
    }

    @Property(seed = "5", tries = 300)
    void theSimulatorReadsAListingBack(@ForAll("samples") Sample sample) throws ControlException {
        ControlInfo info = sample.info();
        FakeCamera camera = new FakeCamera("video0", "odd 0x00981901 (bool) : default=0");
        camera.queried = any -> info;
        camera.description = listed ->
                new Description(listed.identity(), List.of(info), Map.of(0x980000, "Odd Controls"), List.of());
        Control control = fixture.plug(camera).controls().get(0);
        String text =
                ListingFormat.of(identity(), List.of(control), new Outcome(Map.of("odd", sample.value()), Map.of()));
        fixture.registry.removeNode(camera);

        var replayed = io.v4l2jmx.simulator.listing.Listing.parse(text, "bus");

        assertThat(replayed.problems()).isEmpty();
        assertThat(replayed.identity()).isEqualTo(identity());
        assertThat(replayed.headings()).containsValue("Odd Controls");
        assertThat(replayed.controls().get(0).info()).isEqualTo(info);
        if (info.kind() != ValueKind.ARRAY && info.kind() != ValueKind.BYTES) {
            assertThat(replayed.controls().get(0).value()).contains(sample.value());
        }
    }

    private static Identity identity() {
        return new Identity(
                new Capability("d", "Card\n\\: x", "usb-1", 0x60c01, 0x84200001, 1),
                Optional.of(new UsbInfo("0000:0000", "A1", "usb-1", 0)),
                "",
                0,
                true);
    }

    @Provide
    Arbitrary<Sample> samples() {
        Arbitrary<Long> longs = Arbitraries.longs();
        Arbitrary<Long> u32 = Arbitraries.longs().between(0, 0xffffffffL);
        Arbitrary<String> texts = Arbitraries.strings()
                .withChars("aZ019 ,=\"'\\(){}#<:-x\n\t\u00e9\u00a0\u202e")
                .ofMaxLength(6);
        Arbitrary<String> labels =
                Arbitraries.oneOf(texts, Arbitraries.of("4", "0x1", "1 (a)", "a", "A", "on", "a) flags=b"));
        return Arbitraries.oneOf(List.of(
                longs.map(n -> sample(
                        ControlType.INTEGER64, new Range(Long.MIN_VALUE, n, n, 0), Shape.single(8), new Value.Int(n))),
                u32.map(n -> sample(ControlType.BITMASK, new Range(0, n, 0, n), Shape.single(4), new Value.Int(n))),
                Arbitraries.of(true, false)
                        .map(on -> sample(
                                ControlType.BOOLEAN, new Range(0, 1, 1, 0), Shape.single(4), new Value.Bool(on))),
                texts.map(text ->
                        sample(ControlType.STRING, new Range(0, 99, 1, 0), Shape.single(100), new Value.Text(text))),
                u32.map(n -> sample(ControlType.AREA, null, Shape.single(8), new Value.Area(n, 1))),
                Arbitraries.integers()
                        .map(n -> sample(ControlType.RECT, null, Shape.single(16), new Value.Rect(n, 0, 1, 2))),
                longs.array(long[].class)
                        .ofSize(6)
                        .map(all -> sample(
                                ControlType.INTEGER64,
                                new Range(0, 9, 1, 0),
                                new Shape(List.of(2, 3), 6, 8),
                                new Value.Array(all))),
                Arbitraries.bytes()
                        .array(byte[].class)
                        .ofSize(16)
                        .map(all -> sample(ControlType.VP9_FRAME, null, Shape.single(16), new Value.Bytes(all))),
                longs.list()
                        .ofSize(3)
                        .map(all -> menu(ControlType.INTEGER_MENU, index -> MenuItem.numbered(index, all.get(index)))),
                labels.list()
                        .ofSize(3)
                        .map(all -> menu(ControlType.MENU, index -> MenuItem.named(index, all.get(index))))));
    }

    private static Sample sample(ControlType type, @Nullable Range range, Shape shape, Value value) {
        int flags = value instanceof Value.Scalar ? 0x40000 : ControlFlag.HAS_PAYLOAD.bit();
        return new Sample(
                new ControlInfo(0x981901, "Odd", type.code(), flags, Optional.ofNullable(range), shape, List.of()),
                value);
    }

    private static Sample menu(ControlType type, IntFunction<MenuItem> item) {
        List<MenuItem> items = IntStream.range(0, 3).mapToObj(item).toList();
        return new Sample(
                new ControlInfo(
                        0x981901, "Odd", type.code(), 0, Optional.of(new Range(0, 2, 1, 0)), Shape.single(4), items),
                new Value.Int(1));
    }
}
