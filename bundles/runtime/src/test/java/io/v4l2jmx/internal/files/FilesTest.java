package io.v4l2jmx.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.v4l2jmx.internal.concurrent.Job;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-8,false",
        "UTF-16LE,true",
        "UTF-16LE,false",
        "UTF-16BE,true",
        "UTF-16BE,false",
        "UTF-32LE,true"
    })
    void textIsTheSameInEveryEncoding(String charset, boolean marked) throws IOException {
        Path file = Files.writeString(
                folder.resolve("f"), (marked ? "\ufeff" : "") + "a\u00a0=\u00e9\r\nb\rc", Charset.forName(charset));
        assertThat(TextFile.read(file)).isEqualTo("a =\u00e9\nb\nc");
    }

    @Test
    void whatIsTooLargeOrNoFileIsRefused() throws IOException {
        Path large = Files.write(folder.resolve("large"), new byte[TextFile.MAX_BYTES + 1]);
        assertThatThrownBy(() -> TextFile.read(large)).hasMessageContaining("limit of 1 MiB");
        assertThatThrownBy(() -> TextFile.read(Path.of("/dev/zero"))).hasMessage("not a regular file");
    }

    @Test
    void aWatchFollowsAFolderThatComesGoesAndComesAgain() throws IOException {
        Path watched = folder.resolve("a/b");
        AtomicBoolean seen = new AtomicBoolean();
        try (FolderWatch watch =
                FolderWatch.ofContents("test", watched, () -> seen.set(Files.exists(watched.resolve("f"))))) {
            watch.start();
            for (int round = 0; round < 2; round++) {
                Files.createFile(Files.createDirectories(watched).resolve("f"));
                await().untilTrue(seen);
                Files.delete(watched.resolve("f"));
                Files.delete(watched);
                await().untilFalse(seen);
            }
        }
    }

    @Test
    void aWatchFollowsAFolderThatIsSwappedForAnother() throws IOException {
        Path watched = Files.createDirectory(folder.resolve("a"));
        Set<String> seen = ConcurrentHashMap.newKeySet();
        Files.createFile(watched.resolve("first"));
        try (FolderWatch watch = FolderWatch.ofContents(
                "test",
                watched,
                () -> seen.addAll(
                        List.of(Objects.requireNonNullElse(watched.toFile().list(), new String[0]))))) {
            watch.start();
            await().until(() -> seen.contains("first"));
            Files.createFile(Files.createDirectory(folder.resolve("b")).resolve("second"));
            Files.move(watched, folder.resolve("old"));
            Files.move(folder.resolve("b"), watched);
            await().until(() -> seen.contains("second"));
            Files.createFile(watched.resolve("third"));
            await().until(() -> seen.contains("third"));
        }
    }

    @Test
    void anOverflowingWatchLosesNothing() throws IOException {
        CountDownLatch gate = new CountDownLatch(1);
        AtomicInteger seen = new AtomicInteger(-1);
        try (FolderWatch watch = FolderWatch.ofEntries("test", folder, () -> {
            seen.set(folder.toFile().list().length);
            Job.await(List.of(gate), Duration.ofMinutes(1));
        })) {
            watch.start();
            await().until(() -> seen.get() == 0);
            for (int i = 0; i < 2000; i++) {
                Files.createFile(folder.resolve("f" + i));
            }
            gate.countDown();
            await().until(() -> seen.get() == 2000);
        }
    }

    @Test
    void aFolderThatCannotBeWatchedIsPolledAndSaysSo() throws IOException {
        AtomicInteger scans = new AtomicInteger();
        try (java.nio.file.FileSystem unwatchable =
                        FileSystems.newFileSystem(folder.resolve("z.zip"), Map.of("create", "true"));
                FolderWatch watch = FolderWatch.ofEntries("test", unwatchable.getPath("/"), scans::incrementAndGet)) {
            watch.start();
            await().until(() -> scans.get() >= 2);
            assertThat(watch.problem())
                    .hasValueSatisfying(text -> assertThat(text).contains("scanned every 2 s"));
        }
    }
}
