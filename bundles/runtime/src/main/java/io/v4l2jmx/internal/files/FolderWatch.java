package io.v4l2jmx.internal.files;

import io.v4l2jmx.internal.concurrent.DaemonThreads;
import io.v4l2jmx.internal.log.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Calls back when a folder's entries change, and costs nothing while they do not. It says only that something happened,
 * so an overflow loses nothing. While the folder cannot be watched, it calls back every two seconds instead.
 */
public final class FolderWatch implements AutoCloseable {
    private static final Log LOG = Log.of(FolderWatch.class);
    private static final long FALLBACK_MILLIS = 2000;
    private static final long QUIET_MILLIS = 150;
    private static final int MAX_QUIET_WAITS = 200;
    private static final long CLOSE_MILLIS = 1000;

    private final Path folder;
    private final boolean contents;
    private final Runnable callback;
    private final Thread thread;
    private volatile boolean closed;
    private volatile @Nullable String problem;

    private FolderWatch(String name, Path folder, boolean contents, Runnable callback) {
        this.folder = folder.toAbsolutePath();
        this.contents = contents;
        this.callback = callback;
        this.thread = DaemonThreads.create(name, this::run);
    }

    /** Returns a watch for entries that come and go. Under /dev, watching contents would report every write to a tty. */
    public static FolderWatch ofEntries(String name, Path folder, Runnable callback) {
        return new FolderWatch(name, folder, false, callback);
    }

    /** Returns a watch that also reports edits, once the writer has paused. */
    public static FolderWatch ofContents(String name, Path folder, Runnable callback) {
        return new FolderWatch(name, folder, true, callback);
    }

    /** Starts watching. The first callback follows at once, on the watch's thread like all others. */
    public void start() {
        thread.start();
    }

    /** Returns why the folder is being polled, if it is. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private void run() {
        try {
            while (!closed) {
                watchOrPoll();
            }
        } catch (InterruptedException e) {
            LOG.debug("No longer watching {}", folder);
        }
    }

    private void watchOrPoll() throws InterruptedException {
        try (WatchService service = folder.getFileSystem().newWatchService()) {
            while (!closed) {
                Path watched = nearestExisting();
                Object inode = inodeOf(watched);
                List<WatchKey> keys = new ArrayList<>(List.of(register(service, watched)));
                // People deploy by renaming a folder or switching a link, which only the parent's watch sees.
                Path parent = watched.getParent();
                if (contents && watched.equals(folder) && parent != null && Files.isReadable(parent)) {
                    keys.add(register(service, parent));
                }
                problem = null;
                follow(service, () -> keys.get(0).isValid() && inode.equals(inodeOf(nearestExisting())));
                keys.forEach(WatchKey::cancel);
            }
        } catch (IOException | UnsupportedOperationException e) {
            problem = "%s cannot be watched (%s); it is scanned every 2 s instead".formatted(folder, e);
            callBack();
            Thread.sleep(FALLBACK_MILLIS);
        }
    }

    private WatchKey register(WatchService service, Path watched) throws IOException {
        List<WatchEvent.Kind<Path>> kinds =
                new ArrayList<>(List.of(StandardWatchEventKinds.ENTRY_CREATE, StandardWatchEventKinds.ENTRY_DELETE));
        if (contents && watched.equals(folder)) {
            kinds.add(StandardWatchEventKinds.ENTRY_MODIFY);
        }
        return watched.register(service, kinds.toArray(WatchEvent.Kind<?>[]::new));
    }

    /** Returns when the watch is lost, or is no longer on the right folder. */
    private void follow(WatchService service, BooleanSupplier inPlace) throws InterruptedException {
        while (!closed && inPlace.getAsBoolean()) {
            callBack();
            WatchKey signalled = service.take();
            for (int waits = 0; signalled != null; waits++) {
                signalled.pollEvents();
                signalled.reset();
                signalled =
                        contents && waits < MAX_QUIET_WAITS ? service.poll(QUIET_MILLIS, TimeUnit.MILLISECONDS) : null;
            }
        }
    }

    private static Object inodeOf(Path folder) {
        try {
            return Objects.requireNonNullElse(Files.getAttribute(folder, "fileKey"), folder);
        } catch (IOException vanished) {
            return folder;
        }
    }

    /** A folder that does not exist yet is awaited in its parent. */
    private Path nearestExisting() {
        Path candidate = folder;
        while (!Files.isDirectory(candidate) && candidate.getParent() != null) {
            candidate = candidate.getParent();
        }
        return candidate;
    }

    private void callBack() {
        try {
            callback.run();
        } catch (RuntimeException e) {
            LOG.error("Cannot take in the changes in {}", folder, e);
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(CLOSE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
