package io.v4l2jmx.linux.ioctl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;

import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.api.MenuItem;
import io.v4l2jmx.api.Range;
import io.v4l2jmx.api.Shape;
import io.v4l2jmx.api.ValueKind;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.internal.v4l2.Limits;
import io.v4l2jmx.linux.abi.Abi;
import io.v4l2jmx.linux.abi.Defines;
import io.v4l2jmx.spi.Description;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EnumerationTest {
    private static final int INTEGER = ControlType.INTEGER.code();
    private static final List<Integer> WEBCAM =
            List.of(0x980900, 0x980901, 0x980902, 0x98090c, 0x98091c, 0x9a0901, 0x9a0902, 0x9a0908, 0x9a0909, 0x9a090d);

    private final FakeDriver driver = new FakeDriver(Abi.X86_64);

    @Test
    void everyFieldArrivesAndHeadingsAndDisabledControlsAreNoControls() throws DriverException {
        driver.add(0x980001, Defines.V4L2_CTRL_TYPE_CTRL_CLASS).name = "User Controls".getBytes(StandardCharsets.UTF_8);
        driver.add(0x980900, INTEGER).flags = ControlFlag.DISABLED.bit();
        driver.add(0x980901, ControlType.INTEGER64.code())
                .range(Long.MIN_VALUE, Long.MAX_VALUE, -2, 5)
                .payload(8, 2, 3, 4, 5)
                .flags |= 0x40000;
        driver.add(0x980902, 0x164).payload(12).name = new byte[] {'a', (byte) 0xff, 'b'};

        Description found = describe();

        assertThat(found.headings()).containsExactly(entry(0x980000, "User Controls"));
        assertThat(found.problems()).isEmpty();
        assertThat(found.controls())
                .containsExactly(
                        new ControlInfo(
                                0x980901,
                                "Control 980901",
                                5,
                                0x40100,
                                Optional.of(new Range(Long.MIN_VALUE, Long.MAX_VALUE, -2, 5)),
                                new Shape(List.of(2, 3, 4, 5), 120, 8),
                                List.of()),
                        new ControlInfo(
                                0x980902, "a\ufffdb", 0x164, 0x100, Optional.empty(), Shape.single(12), List.of()));
        assertThat(found.controls().get(0).flagNames()).containsExactly("has-payload", "0x00040000");
        assertThat(found.controls().get(1).kind()).isEqualTo(ValueKind.BYTES);
    }

    @Test
    void aMenuMayHaveHolesAndStartAboveZero() throws DriverException {
        driver.add(0x980900, ControlType.MENU.code()).range(2, 5, 1, 2).items =
                Map.of(0, (long) 'x', 2, (long) 'a', 5, (long) 'b');
        driver.add(0x980901, ControlType.INTEGER_MENU.code()).range(1, 2, 1, 2).items = Map.of(2, Long.MIN_VALUE);
        assertThat(describe().controls())
                .map(ControlInfo::menu)
                .containsExactly(
                        List.of(MenuItem.named(2, "a"), MenuItem.named(5, "b")),
                        List.of(MenuItem.numbered(2, Long.MIN_VALUE)));
    }

    @Test
    void withoutTheExtendedQueryA64BitRangeIsUnknown() throws DriverException {
        driver.unsupported.add(driver.headers.vidiocQueryExtCtrl);
        driver.add(0x980900, ControlType.INTEGER64.code()).range(0, 0, 0, 0);
        driver.add(0x980901, ControlType.BITMASK.code()).range(0, 0x80000001L, 0, 0x80000000L);
        driver.add(0x980902, ControlType.STRING.code()).range(0, 8, 8, 0);

        List<ControlInfo> controls = describe().controls();

        assertThat(controls.get(0).range()).isEmpty();
        assertThat(controls.get(1).range()).contains(new Range(0, 0x80000001L, 0, 0x80000000L));
        assertThat(controls.get(2).shape()).isEqualTo(Shape.single(9));
        assertThat(controls.get(2).has(ControlFlag.HAS_PAYLOAD)).isTrue();
    }

    @Test
    void withoutTheNextFlagIdsAreCountedUp() throws DriverException {
        driver.unsupported.add(driver.headers.vidiocQueryExtCtrl);
        driver.knowsNext = false;
        List.of(0x980900, 0x98092b, 0x8000000, 0x8000001, 0x8000003).forEach(id -> driver.add(id, INTEGER));
        assertThat(ids(describe())).containsExactly(0x980900, 0x98092b, 0x8000000, 0x8000001);
        assertThat(describe().problems()).isEmpty();
    }

    @Test
    void aNodeWithoutQueriesHasNoControlsAndASubdeviceNoCapability() throws DriverException {
        driver.unsupported.addAll(List.of(
                driver.headers.vidiocQueryExtCtrl, driver.headers.vidiocQueryctrl, driver.headers.vidiocQuerycap));
        assertThat(describe().controls()).isEmpty();
        assertThat(describe().problems()).isEmpty();
        assertThat(describe().identity().capability().card()).isEqualTo("from sysfs");
    }

    @Property(seed = "2", tries = 300)
    void anyFailingControlsCostOnlyThemselves(
            @ForAll @net.jqwik.api.constraints.IntRange(max = 1022) int failing, @ForAll boolean einval)
            throws DriverException {
        List<Integer> good = new ArrayList<>();
        List<Integer> bad = new ArrayList<>();
        FakeDriver webcam = new FakeDriver(Abi.X86_64);
        for (int i = 0; i < WEBCAM.size(); i++) {
            boolean fails = (failing & (1 << i)) != 0;
            webcam.add(WEBCAM.get(i), INTEGER).queryFailure = !fails ? null : einval ? Errno.EINVAL : Errno.EPIPE;
            (fails ? bad : good).add(WEBCAM.get(i));
        }
        try (Handle handle = webcam.handle()) {
            Description found = handle.describe();
            assertThat(ids(found)).isEqualTo(good);
            List<Integer> named = found.problems().stream()
                    .map(line -> Integer.decode(line.split(" ")[1]))
                    .toList();
            assertThat(bad).containsAll(named);
            if (!einval) {
                assertThat(named).isEqualTo(bad);
            }
        }
    }

    @Test
    void einvalInMidWalkIsNamed() throws DriverException {
        WEBCAM.forEach(id -> driver.add(id, INTEGER));
        driver.controls.get(0x98090c).queryFailure = Errno.EINVAL;
        assertThat(describe().problems())
                .singleElement()
                .asString()
                .contains("0x0098090c (white_balance_automatic)", "EINVAL");
    }

    @Test
    void failuresAtUnlikelyIdsAreFound() throws DriverException {
        List.of(0x980900, 0x981ae2, 0x9a0901, 0xa046d06, 0xa046d08).forEach(id -> driver.add(id, INTEGER));
        List.of(0x981ae1, 0xa046d05, 0xa046d07).forEach(id -> driver.add(id, INTEGER).queryFailure = Errno.EIO);
        Description found = describe();
        assertThat(ids(found)).containsExactly(0x980900, 0x981ae2, 0x9a0901, 0xa046d06, 0xa046d08);
        assertThat(found.problems())
                .map(line -> line.split(" ")[1])
                .containsExactly("0x00981ae1", "0x0a046d05", "0x0a046d07");
    }

    @Test
    void einvalIsNotTakenForTheEndWhenOnlyUnlikelyIdsFollow() throws DriverException {
        List.of(0x980900, 0x9a0901, 0x9a1901, 0xa046d05, 0xa046d06).forEach(id -> driver.add(id, INTEGER));
        List.of(0x9a090d, 0x9a1902).forEach(id -> driver.add(id, INTEGER).queryFailure = Errno.EINVAL);
        Description found = describe();
        assertThat(ids(found)).containsExactly(0x980900, 0x9a0901, 0x9a1901, 0xa046d05, 0xa046d06);
        assertThat(found.problems()).map(line -> line.split(" ")[1]).containsExactly("0x009a090d", "0x009a1902");
    }

    @Test
    void aTimeoutAtAnUnlikelyIdSaysThatTheRestIsMissing() throws DriverException {
        List.of(0x980900, 0xa046d06).forEach(id -> driver.add(id, INTEGER));
        driver.add(0xa046d05, INTEGER).queryFailure = Errno.ETIMEDOUT;
        assertThat(describe().problems())
                .singleElement()
                .asString()
                .startsWith("every control after 0x00980900 is left out");
    }

    @Test
    void idsThatDoNotRiseNeitherLoopNorLoseTheRest() throws DriverException {
        WEBCAM.forEach(id -> driver.add(id, INTEGER));
        driver.stuckAt = 0x980902;
        assertThat(ids(describe())).isEqualTo(WEBCAM);
        assertThat(describe().problems()).singleElement().asString().contains("ids do not rise");
    }

    @Test
    void twoHangingNeighboursCostThreeTimeoutsAndADeadCameraFive() throws DriverException {
        WEBCAM.forEach(id -> driver.add(id, INTEGER));
        List.of(0x9a0908, 0x9a0909).forEach(id -> driver.controls.get(id).queryFailure = Errno.ETIMEDOUT);
        assertThat(describe().controls()).hasSize(8);
        assertThat(driver.failedQueries).isEqualTo(3);

        driver.controls.values().forEach(entry -> entry.queryFailure = Errno.ETIMEDOUT);
        assertThatThrownBy(this::describe).hasMessageContaining("ETIMEDOUT");
        assertThat(driver.failedQueries).isEqualTo(3 + 5);
    }

    @Test
    void claimsPastTheLimitsAreRefusedWithoutBeingWalked() throws DriverException {
        driver.add(0x980900, ControlType.MENU.code()).range(0, 2_000_000_000, 1, 0);
        driver.add(0x980901, ControlType.MENU.code()).range(Long.MIN_VALUE, Long.MAX_VALUE, 1, 0);
        driver.add(0x980902, ControlType.U32.code()).payload(4, 65536, 65536);
        driver.add(0x980903, INTEGER);
        Description found = describe();
        assertThat(ids(found)).containsExactly(0x980903);
        assertThat(found.problems()).hasSize(3).allMatch(line -> line.contains("past the limit"));
        assertThat(driver.requests).doesNotContain(driver.headers.vidiocQuerymenu);
    }

    @Test
    void endlessControlsEndAtTheLimit() throws DriverException {
        IntStream.range(0, 5000).forEach(i -> driver.add(0x990000 + i, INTEGER));
        assertThat(describe().controls()).hasSize(Limits.CONTROLS);
        assertThat(describe().problems()).singleElement().asString().contains("limit of 1024 controls");
    }

    @Test
    void anUnplugAtAnyPointOfTheWalkIsAnUnplug() throws DriverException {
        WEBCAM.forEach(id -> driver.add(id, ControlType.MENU.code()).range(0, 1, 1, 0));
        describe();
        // Exclude the last request, which close() makes.
        int all = driver.requests.size() - 1;
        for (driver.goneAfter = 0; driver.goneAfter < all; driver.goneAfter++) {
            driver.requests.clear();
            assertThat(catchThrowableOfType(DriverException.class, this::describe)
                            .errno())
                    .isEqualTo(Errno.ENODEV.code());
        }
    }

    private Description describe() throws DriverException {
        try (Handle handle = driver.handle()) {
            return handle.describe();
        }
    }

    private static List<Integer> ids(Description description) {
        return description.controls().stream().map(ControlInfo::id).toList();
    }
}
