package io.v4l2jmx.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LogTest {
    @Test
    void noArgumentBringsAControlCharacterIntoTheLog() {
        Object[] arguments = Log.printable(
                Path.of("a\u001b[2J"), "b\nc", null, new IOException("d\u0007", new IllegalStateException("e\r")));
        ByteArrayOutputStream trace = new ByteArrayOutputStream();
        ((Throwable) arguments[3]).printStackTrace(new PrintStream(trace, true, StandardCharsets.UTF_8));

        assertThat(arguments).startsWith("a\\u001b[2J", "b\\nc", "null");
        assertThat(trace.toString(StandardCharsets.UTF_8))
                .startsWith("java.io.IOException: d\\u0007\n\tat " + LogTest.class.getName())
                .contains("Caused by: java.lang.IllegalStateException: e\\u000d\n");
    }
}
