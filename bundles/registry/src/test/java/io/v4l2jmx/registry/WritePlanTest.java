package io.v4l2jmx.registry;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.Outcome;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.concurrent.FakeScheduler;
import io.v4l2jmx.internal.v4l2.Errno;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritePlanTest {
    private static final int ROUNDS = 3000;
    private static final String GIMBAL = """
            pan_absolute (int) : min=-100 max=100 step=1 default=0 value=38293396
            tilt_absolute (int) : min=-100 max=100 step=1 default=5 value=38293396
            pan_speed (int) : min=-1 max=1 step=1 default=0 flags=write-only
            tilt_speed (int) : min=-1 max=1 step=1 default=0 flags=write-only
            pan_relative (int) : min=-9 max=9 step=1 default=0 flags=write-only
            tilt_relative (int) : min=-9 max=9 step=1 default=0 flags=write-only
            """;

    private final FakeScheduler clock = new FakeScheduler();

    @RegisterExtension
    final TestRegistry fixture = new TestRegistry(clock);

    @Test
    void setLeavesAllOrNothingOrSaysExactlyWhatStands() {
        Set<String> endings = new TreeSet<>();
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = new Random(seed);
            FakeSensor sensor = sensor(random);
            Map<String, Value> wanted = values(random);
            Map<String, Long> expected = new HashMap<>(sensor.state());
            boolean feasible = isFeasible(sensor.state(), wanted);
            boolean faulty = injectFailures(sensor, random);
            try {
                assertThat(plug(sensor).write(wanted)).as("seed %s", seed).isEqualTo(wanted);
                expected.putAll(numbers(wanted));
                expected.merge("exposure", expected.get("vertical_blanking"), Math::min);
                endings.add("all");
            } catch (ControlException e) {
                assertThat(feasible && !faulty)
                        .as("seed %s: %s", seed, e.getMessage())
                        .isFalse();
                Map<String, Long> standing = standingIn(e.getMessage());
                assertThat(standing.isEmpty() || faulty)
                        .as("seed %s: %s", seed, e.getMessage())
                        .isTrue();
                expected.putAll(standing);
                endings.add(
                        !standing.isEmpty() ? "some" : e.getMessage().contains("Put back") ? "put back" : "nothing");
            }
            assertThat(sensor.state()).as("seed %s", seed).isEqualTo(expected);
            fixture.registry.removeNode(sensor);
        }
        assertThat(endings).containsExactly("all", "nothing", "put back", "some");
    }

    @Test
    void applyReportsWhatTheDeviceHoldsAndAccountsForEveryValue() {
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = new Random(seed);
            FakeSensor sensor = sensor(random);
            Map<String, Value> wanted = values(random);
            boolean feasible = isFeasible(sensor.state(), wanted);
            boolean faulty = injectFailures(sensor, random);

            Outcome outcome = plug(sensor).apply(wanted);

            assertThat(sensor.state().entrySet())
                    .as("seed %s", seed)
                    .containsAll(numbers(outcome.values()).entrySet());
            assertThat(wanted.entrySet())
                    .as("seed %s", seed)
                    .containsAll(outcome.values().entrySet());
            assertThat(Stream.concat(outcome.values().keySet().stream(), outcome.failures().keySet().stream()))
                    .as("seed %s", seed)
                    .containsExactlyInAnyOrderElementsOf(wanted.keySet());
            assertThat(outcome.failures().isEmpty()).as("seed %s", seed).isIn(List.of(feasible, feasible && !faulty));
            fixture.registry.removeNode(sensor);
        }
    }

    @Test
    void aValueThatALaterOneCutsFailsTheSetAndIsPutBack() {
        FakeSensor sensor = new FakeSensor(90, 10, false);
        Device device = plug(sensor);

        assertThat(TestRegistry.failure(() -> device.set("exposure=80,vertical_blanking=30")))
                .hasMessage(
                        "v4l-subdev0 exposure: 80 became 30 when the other values were written; its range is then 0..30. Put back: vertical_blanking=90, exposure=10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"absolute", "speed", "relative"})
    void panAndTiltGoInOneRequestAndNeverAlone(String kind) throws ControlException {
        FakeCamera camera = new FakeCamera("video0", GIMBAL);

        fixture.plug(camera).set("tilt_%1$s=1,pan_%1$s=-1".formatted(kind));

        assertThat(camera.requests)
                .filteredOn(request -> request.startsWith("write"))
                .containsExactly("writeAll");
    }

    @Test
    void anAxisThatReportsNonsenseIsSentWithItsDefaultOrItsLastPosition() throws ControlException {
        Device gimbal = fixture.plug(GIMBAL);

        assertThat(numbers(gimbal.set("pan_absolute=7"))).isEqualTo(Map.of("pan_absolute", 7L, "tilt_absolute", 5L));
        assertThat(gimbal.set("pan_absolute=8")).containsOnlyKeys("pan_absolute");
    }

    @Test
    void aSetThatFailsHasNotStartedAMotor() {
        FakeCamera camera = new FakeCamera("video0", GIMBAL + "gain (int) : min=0 max=9 default=0");
        Device device = fixture.plug(camera);
        camera.fail("write gain", Errno.EPIPE);

        assertThat(TestRegistry.failure(() -> device.set("pan_speed=1,gain=4")))
                .hasMessageEndingWith("Nothing was changed");
    }

    @Test
    void applyMovesOneAxisIfTheOtherDoesNotFit() {
        Outcome outcome =
                fixture.plug(GIMBAL).apply(Map.of("pan_speed", new Value.Int(1), "tilt_speed", new Value.Int(9)));

        assertThat(outcome.values()).containsOnlyKeys("pan_speed");
        assertThat(outcome.failures()).containsOnlyKeys("tilt_speed");
    }

    @Test
    void anExposureThatShutterPriorityRefusesNamesTheModeAndTheRemedy() {
        FakeCamera camera = new FakeCamera("video0", """
                auto_exposure (menu) : min=0 max=3 default=3 value=2
                    1: Manual Mode
                    2: Shutter Priority Mode
                exposure_time_absolute (int) : min=1 max=99 step=1 default=5 value=5
                """);
        Device device = fixture.plug(camera);
        camera.fail("write exposure.*", Errno.EACCES);

        assertThat(TestRegistry.failure(() -> device.set("exposure_time_absolute=9")))
                .hasMessageEndingWith(
                        "inactive while auto_exposure is Shutter Priority Mode; set auto_exposure=1 first");
    }

    @Test
    void busyBlamesAnotherProgramOnlyForAGrabbedControl() {
        FakeCamera camera = new FakeCamera(
                "video0", "gain (int) : min=0 max=9 default=0\nhue (int) : min=0 max=9 default=0 flags=grabbed");
        Device device = fixture.plug(camera);
        camera.fail("write.*", Errno.EBUSY);

        assertThat(TestRegistry.failure(() -> device.set("gain=1")))
                .hasMessageContaining("busy")
                .hasMessageNotContaining("program");
        assertThat(TestRegistry.failure(() -> device.set("hue=1")))
                .hasMessageContaining("another program is streaming");
    }

    private Device plug(FakeSensor sensor) {
        fixture.registry.addNode(sensor);
        clock.runDue();
        return fixture.registry.devices().get(0);
    }

    private static FakeSensor sensor(Random random) {
        return new FakeSensor(1 + random.nextInt(100), random.nextInt(100), random.nextBoolean());
    }

    /** Returns some of the controls in a random order, now and then with a value that is out of range. */
    private static Map<String, Value> values(Random random) {
        List<String> keys = new ArrayList<>(FakeSensor.KEYS.values());
        Collections.shuffle(keys, random);
        Map<String, Value> values = new LinkedHashMap<>();
        keys.subList(0, 1 + random.nextInt(keys.size()))
                .forEach(key -> values.put(
                        key,
                        new Value.Int(key.equals("gain_automatic") ? random.nextInt(2) : 1 + random.nextInt(105))));
        return values;
    }

    private static boolean injectFailures(FakeSensor sensor, Random random) {
        int pattern = random.nextBoolean() ? 0 : random.nextInt(1024) & random.nextInt(1024);
        sensor.fails = write -> (pattern >> write & 1) == 1;
        return pattern != 0;
    }

    private static boolean isFeasible(Map<String, Long> before, Map<String, Value> wanted) {
        Map<String, Long> after = new HashMap<>(before);
        after.putAll(numbers(wanted));
        return after.values().stream().allMatch(value -> value <= 100)
                && (!wanted.containsKey("exposure") || after.get("exposure") <= after.get("vertical_blanking"))
                && (!wanted.containsKey("gain")
                        || before.get("gain_automatic") == 0
                        || after.get("gain_automatic") == 0);
    }

    private static Map<String, Long> standingIn(String message) {
        int start = message.indexOf("and stands: ");
        return Pattern.compile("(\\w+)=(\\d+)")
                .matcher(start < 0 ? "" : message.substring(start))
                .results()
                .collect(Collectors.toMap(found -> found.group(1), found -> Long.valueOf(found.group(2))));
    }

    private static Map<String, Long> numbers(Map<String, Value> values) {
        return values.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, each -> ((Value.Scalar) each.getValue()).asLong()));
    }
}
