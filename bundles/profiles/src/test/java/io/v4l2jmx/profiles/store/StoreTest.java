package io.v4l2jmx.profiles.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.v4l2jmx.api.DeviceInfo;
import io.v4l2jmx.api.ProfileException;
import io.v4l2jmx.api.UsbInfo;
import io.v4l2jmx.profiles.format.Profile;
import io.v4l2jmx.profiles.format.ProfileParser;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
    private static final List<String> VERSIONS = List.of("a = 1\n".repeat(100_000), "b = 22\n".repeat(100_000));

    @TempDir
    Path folder;

    /** Saves two versions in turn until it is killed. */
    public static void main(String[] arguments) throws IOException {
        for (int round = 0; ; round++) {
            AtomicFile.write(Path.of(arguments[0]), VERSIONS.get(round % 2));
            System.out.println();
        }
    }

    @Test
    void aKillAtAnyMomentLeavesTheOldFileOrTheNew() throws Exception {
        Path file = folder.resolve("p.profile");
        Random random = new Random(7);
        for (int kill = 0; kill < 12; kill++) {
            Process saver = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin/java").toString(),
                            "-cp",
                            System.getProperty("java.class.path"),
                            StoreTest.class.getName(),
                            file.toString())
                    .start();
            assertThat(saver.getInputStream().read()).isEqualTo('\n');
            LockSupport.parkNanos(random.nextInt(20_000_000));
            saver.destroyForcibly().waitFor();
            assertThat(VERSIONS.contains(Files.readString(file))).isTrue();
        }
        assertThat(folder.toFile().list()).isSubsetOf("p.profile", ".p.profile.draft");
    }

    @Test
    void anEditCountsOnlyOnceItsWriterHasClosedTheFile() throws IOException {
        ProfileFolder profiles = new ProfileFolder(folder);
        try (OutputStream out = Files.newOutputStream(folder.resolve("p.profile"))) {
            out.write("a = 1\n".getBytes(StandardCharsets.UTF_8));
            await().during(Duration.ofMillis(600))
                    .until(() -> profiles.reload() && profiles.sources().isEmpty());
            profiles.refresh("p");
            assertThat(profiles.sources()).isEmpty();
            out.write("b = 2\n".getBytes(StandardCharsets.UTF_8));
        }
        await().until(() -> !profiles.reload());
        assertThat(profiles.sources().get("p").profile().orElseThrow().settings())
                .hasSize(2);
    }

    @Test
    void aBrokenOrOversizedEditLeavesTheLastGoodVersionInUse() throws IOException {
        Path file = Files.writeString(folder.resolve("p.profile"), "a = 1\n");
        ProfileFolder profiles = new ProfileFolder(folder);
        for (String text : List.of("a = 2\nb =\n", "a = 2\n".repeat(200_000))) {
            Files.writeString(file, text);
            profiles.refresh("p");
            assertThat(profiles.sources()
                            .get("p")
                            .profile()
                            .orElseThrow()
                            .settings()
                            .get(0)
                            .entry()
                            .value())
                    .isEqualTo("1");
            assertThat(profiles.sources().get("p").error().orElseThrow())
                    .endsWith("its last good version stays in use");
        }
    }

    @Test
    void aChoiceOutlastsARestartAMoveAndTheComingOfATwin() throws ProfileException {
        Map<String, Profile> profiles = Map.of(
                "day",
                ProfileParser.parse("day", "", "match.serial=A1"),
                "night",
                ProfileParser.parse("night", "", "match.serial=A1"));
        Path file = folder.resolve("active.tsv");
        new ActiveProfiles(file).choose(camera("by-serial", "1"), profiles.get("day"), false);
        new ActiveProfiles(file).choose(camera("by-serial", "2"), profiles.get("night"), false);

        ActiveProfiles choices = new ActiveProfiles(file);
        assertThat(choices.of(camera("by-serial", "1"), profiles))
                .map(Profile::name)
                .contains("night");
        assertThat(choices.of(camera("by-port-2", "2"), profiles))
                .map(Profile::name)
                .contains("night");
        assertThat(choices.of(camera("by-port-1", "1"), profiles)).isEmpty();

        choices.noteTwin(camera("by-port-1", "1"));
        assertThat(new ActiveProfiles(file).of(camera("by-serial", "1"), profiles))
                .as("the twin, first after a reboot")
                .isEmpty();
        assertThat(new ActiveProfiles(file).of(camera("by-serial", "2"), profiles))
                .map(Profile::name)
                .contains("night");
    }

    @Test
    void aTwinInACamerasFormerPortDoesNotInheritItsChoice() throws ProfileException {
        Map<String, Profile> profiles = Map.of("day", ProfileParser.parse("day", "", "match.serial=A1"));
        Path file = folder.resolve("active.tsv");
        ActiveProfiles choices = new ActiveProfiles(file);
        choices.choose(camera("by-serial", "1"), profiles.get("day"), false);
        assertThat(choices.hasMoved(camera("by-serial", "1"))).isFalse();
        assertThat(choices.hasMoved(camera("by-serial", "2"))).isTrue();

        choices.noteMove(camera("by-serial", "2"));
        choices.noteTwin(camera("by-port-1", "1"));

        assertThat(new ActiveProfiles(file).of(camera("by-port-1", "1"), profiles))
                .isEmpty();
        assertThat(new ActiveProfiles(file).of(camera("by-port-2", "2"), profiles))
                .isPresent();
    }

    @Test
    void aTwinIsRememberedEvenWhereNeitherHasAChoice() {
        ActiveProfiles choices = new ActiveProfiles(folder.resolve("active.tsv"));
        assertThat(choices.knowsTwinOf(camera("by-port-2", "2"))).isFalse();
        choices.noteTwin(camera("by-port-1", "1"));
        assertThat(choices.knowsTwinOf(camera("by-port-2", "2"))).isTrue();
    }

    private static DeviceInfo camera(String stableId, String port) {
        return new DeviceInfo(
                "video0",
                "",
                stableId,
                "",
                "",
                "",
                Optional.of(new UsbInfo("1209:0001", "A1", port, 0)),
                0,
                false,
                false);
    }
}
