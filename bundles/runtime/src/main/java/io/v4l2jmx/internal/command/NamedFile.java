package io.v4l2jmx.internal.command;

import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/** Reads a file that a command names. The launcher uses this class too. */
public final class NamedFile {
    private NamedFile() {}

    /** See {@link Terminal#read}. A pipe will do, as in {@code <(crontab -l)}. The exception's message is the cause alone. */
    public static byte[] read(String name) throws IOException {
        try (InputStream in = new FileInputStream(name)) {
            ByteArrayOutputStream content = new ByteArrayOutputStream();
            // FileInputStream.readNBytes seeks on Java 17, which a pipe refuses.
            byte[] buffer = new byte[8192];
            for (int count = in.read(buffer);
                    count >= 0 && content.size() < Frames.MAX_BYTES;
                    count = in.read(buffer)) {
                content.write(buffer, 0, Math.min(count, Frames.MAX_BYTES - content.size()));
            }
            return content.toByteArray();
        } catch (FileNotFoundException e) {
            if (!String.valueOf(System.getProperty("sun.jnu.encoding")).equals("UTF-8")
                    && !name.matches("\\p{ASCII}*")) {
                throw new IOException("its name needs a UTF-8 locale; set LC_ALL=C.UTF-8", e);
            }
            throw new IOException(
                    String.valueOf(e.getMessage())
                            .replaceFirst("(?s).*\\((.*)\\)$", "$1")
                            .toLowerCase(Locale.ROOT),
                    e);
        }
    }
}
