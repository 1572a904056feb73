package io.v4l2jmx.internal.command;

import java.io.Closeable;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The address of a Unix socket, whose path may be longer than the kernel's 107 bytes. Such a socket is reached through a descriptor of its folder, which stays open until this is closed. The launcher uses this class too. */
public final class SocketPath implements Closeable {
    /** The command socket's name in the home folder. */
    public static final String IN_HOME = "socket";

    /** The framework property by which the launcher asks for a second socket, for its own command. */
    public static final String PRIVATE_PROPERTY = "v4l2.socket.private";

    private static final int MAX_BYTES = 100;

    private final UnixDomainSocketAddress address;
    private final @Nullable FileChannel folder;

    private SocketPath(Path path, @Nullable FileChannel folder) {
        address = UnixDomainSocketAddress.of(path);
        this.folder = folder;
    }

    /** Returns the address of the socket at an absolute path. */
    public static SocketPath of(Path socket) throws IOException {
        if (socket.toString().getBytes(StandardCharsets.UTF_8).length <= MAX_BYTES) {
            return new SocketPath(socket, null);
        }
        Path parent = Objects.requireNonNull(socket.getParent()).toRealPath();
        FileChannel folder = FileChannel.open(parent);
        try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(Path.of("/proc/self/fd"))) {
            for (Path descriptor : descriptors) {
                if (leadsTo(descriptor, parent)) {
                    return new SocketPath(descriptor.resolve(socket.getFileName()), folder);
                }
            }
            throw new IOException("its path is too long for a socket");
        } catch (IOException e) {
            folder.close();
            throw e;
        }
    }

    /** Returns what to bind or connect to. */
    public UnixDomainSocketAddress get() {
        return address;
    }

    @Override
    public void close() throws IOException {
        if (folder != null) {
            folder.close();
        }
    }

    private static boolean leadsTo(Path descriptor, Path target) {
        try {
            return Files.readSymbolicLink(descriptor).equals(target);
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }
}
