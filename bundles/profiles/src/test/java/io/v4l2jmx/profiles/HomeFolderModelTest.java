package io.v4l2jmx.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.registry.FakeCamera;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random edits, renames, unreadable spells, saves, applies, plugs and restarts, against {@link HomeModel}. */
class HomeFolderModelTest {
    private static final List<String> CAMERAS = List.of("a", "b", "c");
    private static final List<String> NAMES = List.of("p", "q", "r");
    private static final List<String> TARGETS = List.of("a", "b", "c", HomeModel.ANY_CAMERA, HomeModel.NO_CAMERA);
    private static final int STEPS = 60;

    private final HomeModel model = new HomeModel();
    private final List<String> history = new ArrayList<>();

    /** For each camera: the gain that it should have, and the values of the profile that it was last given. */
    private final Map<String, Long> gains = new HashMap<>();

    private final Map<String, HomeModel.Content> given = new HashMap<>();

    private Gateway gateway;
    private Random random;
    private long lastGain = 10;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("model.seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyCameraHasTheProfileThatTheModelGivesItAndIsWrittenToForNoOtherReason(long seed, @TempDir Path path)
            throws Exception {
        random = new Random(seed);
        gateway = new Gateway(path);
        gateway.reboot();
        for (int step = 0; step < STEPS; step++) {
            act(pick(NAMES), pick(CAMERAS));
            gateway.home.settle();
            check();
        }
    }

    private void act(String name, String camera) throws Exception {
        int action = random.nextInt(12);
        history.add(action + " " + name + " " + camera);
        if (action < 2) {
            plugOrUnplug(camera);
        } else if (action == 2) {
            restart();
        } else if (action < 5) {
            toggleUnreadable(action == 3 ? name : HomeModel.CHOICES);
        } else if (model.unreadable.contains(name)) {
            applyUnreadable(name, camera);
        } else if (action < 8) {
            edit(name);
        } else if (action == 8) {
            remove(name);
        } else if (gains.containsKey(camera) && action == 9) {
            save(name, camera);
        } else if (gains.containsKey(camera) && model.files.containsKey(name)) {
            gateway.service.apply(name, gateway.device(camera));
            model.choose(camera, name);
            given.remove(camera);
        }
    }

    private void applyUnreadable(String name, String camera) {
        if (gains.containsKey(camera)) {
            assertThatThrownBy(() -> gateway.service.apply(name, gateway.device(camera)))
                    .hasMessageContaining("cannot be read");
        }
    }

    private void plugOrUnplug(String camera) {
        given.remove(camera);
        if (gains.remove(camera) == null) {
            gateway.plug(camera);
            gains.put(camera, 10L);
        } else {
            gateway.unplug(camera);
        }
    }

    private void restart() {
        gateway.reboot();
        model.restart();
        given.clear();
        gains.replaceAll((camera, gain) -> 10L);
    }

    private void toggleUnreadable(String name) throws IOException {
        String entry = "profiles/" + name + (name.equals(HomeModel.CHOICES) ? "" : ".profile");
        if (model.unreadable.contains(name)) {
            gateway.home.makeReadable(entry);
            model.mend(name);
        } else if (Files.exists(gateway.home.path().resolve(entry))) {
            gateway.home.makeUnreadable(entry);
            model.unreadable.add(name);
        }
    }

    /** Writes a new version as a tool would: at once, after truncating the file, or after renaming it away. */
    private void edit(String name) throws IOException {
        HomeModel.Content content = new HomeModel.Content(pick(TARGETS), ++lastGain);
        Path file = gateway.home.path().resolve("profiles/" + name + ".profile");
        switch (Files.exists(file) ? random.nextInt(3) : 0) {
            case 1 -> Files.writeString(file, pick(List.of("", "gain = 1", "match.driver = uvcvideo\n")));
            case 2 -> Files.move(file, file.resolveSibling(name + ".profile~"), StandardCopyOption.REPLACE_EXISTING);
            default -> {}
        }
        gateway.home.changed(random.nextInt(1900));
        gateway.profile(
                name,
                switch (content.target()) {
                    case HomeModel.ANY_CAMERA -> "match.driver = uvcvideo";
                    case HomeModel.NO_CAMERA -> "# by hand";
                    default ->
                        "match.serial = " + content.target()
                                + "\nmatch.usb = 0000:0000\nmatch.driver = uvcvideo\nmatch.index = 0";
                },
                "gain = " + content.gain());
        model.files.put(name, content);
    }

    private void remove(String name) throws Exception {
        if (model.files.containsKey(name) && random.nextBoolean()) {
            gateway.service.delete(name);
            model.delete(name);
        } else if (model.files.remove(name) != null) {
            Files.delete(gateway.home.path().resolve("profiles/" + name + ".profile"));
        }
    }

    private void save(String name, String camera) throws Exception {
        gains.put(camera, gateway.device(camera).control("gain").writeLong(++lastGain));
        HomeModel.Content old = model.files.get(name);
        HomeModel.Content content =
                new HomeModel.Content(old != null && old.fits(camera) ? old.target() : camera, lastGain);
        boolean steals = gains.keySet().stream()
                .anyMatch(other -> !content.fits(other)
                        && model.profileOf(other).equals(Optional.of(name))
                        && !model.isBoundByHand(other, name));
        if (steals) {
            assertThatThrownBy(() -> gateway.service.save(name, gateway.device(camera)))
                    .hasMessageContaining("would lose it");
        } else {
            gateway.service.save(name, gateway.device(camera));
            model.files.put(name, content);
            model.choose(camera, name);
        }
    }

    /** Every version has a gain of its own, so a profile that was applied in passing shows as a write too many. */
    private void check() throws ControlException {
        for (String camera : gains.keySet()) {
            Optional<String> profile = model.profileOf(camera);
            HomeModel.Content content = profile.map(model.files::get).orElse(null);
            boolean due = content != null && !content.equals(given.get(camera));
            if (due) {
                gains.put(camera, content.gain());
            }
            given.put(camera, content);
            model.remember(camera);

            String what = "camera " + camera + " after " + history;
            FakeCamera hardware = gateway.cameras.get(camera);
            boolean writtenByHand = history.get(history.size() - 1).matches("9 . " + camera);
            assertThat(gateway.service.active(gateway.device(camera))).as(what).isEqualTo(profile);
            assertThat(gateway.gain(camera)).as(what).isEqualTo(gains.get(camera));
            if (!writtenByHand) {
                assertThat(Collections.frequency(hardware.writes(), "gain"))
                        .as(what)
                        .isEqualTo(due ? 1 : 0);
            }
            hardware.requests.clear();
        }
    }

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }
}
