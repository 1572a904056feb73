package io.v4l2jmx.internal.home;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/**
 * Keeps other processes out of a home folder, by a lock on its file {@code lock} that the kernel releases when this
 * process dies. The file names the holder. The launcher uses this class too, so it needs nothing but the JDK.
 *
 * <p>A process that may not write to the folder still runs: it takes a shared lock if the file exists, and otherwise none.
 */
public final class HomeLock implements AutoCloseable {
    /** The framework property by which a launcher says that it already holds the lock. */
    public static final String HELD_BY_LAUNCHER = "v4l2.home.locked";

    private static final String FILE = "lock";
    private static final int MAX_HOLDER_BYTES = 200;

    private final Optional<FileChannel> channel;

    /** Another process holds the folder. The message names it. */
    public static final class HeldException extends Exception {
        private static final long serialVersionUID = 1;

        HeldException(Path home, String holder) {
            super("the home folder " + home + " is in use by another process: " + holder);
        }
    }

    private HomeLock(Optional<FileChannel> channel) {
        this.channel = channel;
    }

    /** Takes the lock. Keep the result reachable: the garbage collector would close it. */
    public static HomeLock acquire(Path home) throws HeldException {
        try {
            Files.createDirectories(home);
            return lock(
                    home,
                    false,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.CREATE,
                    LinkOption.NOFOLLOW_LINKS);
        } catch (IOException notWritable) {
            try {
                return lock(home, true, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);
            } catch (IOException noLockFile) {
                return new HomeLock(Optional.empty());
            }
        }
    }

    private static HomeLock lock(Path home, boolean shared, OpenOption... options) throws IOException, HeldException {
        FileChannel channel = FileChannel.open(home.resolve(FILE), options);
        try {
            if (channel.tryLock(0, Long.MAX_VALUE, shared) == null) {
                throw new HeldException(home, holder(channel));
            }
        } catch (IOException | HeldException e) {
            channel.close();
            throw e;
        }
        if (!shared) {
            describeHolder(home, channel);
        }
        return new HomeLock(Optional.of(channel));
    }

    private static String holder(FileChannel channel) throws IOException {
        if (channel.tryLock(0, Long.MAX_VALUE, true) != null) {
            return "one that may not write there, and so has left no name";
        }
        ByteBuffer bytes = ByteBuffer.allocate(MAX_HOLDER_BYTES);
        channel.read(bytes, 0);
        String holder = StandardCharsets.UTF_8.decode(bytes.flip()).toString().replaceAll("\\p{C}", "");
        return holder.isEmpty() ? "one that has left no name" : holder;
    }

    /** Returns whether that worked. The lock holds either way, as it must on a full disk. */
    private static boolean describeHolder(Path home, FileChannel channel) {
        try {
            String holder = "pid %s of the user %s, since %s\n"
                    .formatted(
                            ProcessHandle.current().pid(),
                            System.getProperty("user.name"),
                            Instant.now().truncatedTo(ChronoUnit.SECONDS));
            channel.truncate(0).write(StandardCharsets.UTF_8.encode(holder), 0);
            // After one run as root, the folder's own user must still be able to write to the file.
            Files.getFileAttributeView(home.resolve(FILE), PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                    .setOwner(Files.getOwner(home));
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        if (channel.isPresent()) {
            channel.get().close();
        }
    }
}
