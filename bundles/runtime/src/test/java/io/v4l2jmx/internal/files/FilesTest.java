package io.v4l2jmx.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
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
}
