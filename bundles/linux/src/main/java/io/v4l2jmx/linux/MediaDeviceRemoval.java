package io.v4l2jmx.linux;

import io.v4l2jmx.internal.files.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Waits until the kernel has taken an unplugged device apart.
 *
 * <p>The last close of a dead node takes it out of its media device's graph. So does the unplug itself, and Linux does
 * not lock the one against the other: when they meet, the kernel crashes in {@code media_device_unregister_entity}, and
 * may take USB hot-plug with it. Once the media device has left sysfs, its graph is empty and a close is safe.
 */
final class MediaDeviceRemoval {
    /** A driver may report no device and yet keep its media device, as vivid does. */
    private static final Duration LONGEST = Duration.ofSeconds(2);

    /** Far below the 100 ms for which USB debounces a plug, so that the node's number is free for the next one. */
    private static final Duration POLL_INTERVAL = Duration.ofMillis(5);

    private MediaDeviceRemoval() {}

    /** Returns when the hardware's folder in sysfs holds no media device, or after two seconds. */
    static void await(Path hardware) {
        long deadline = System.nanoTime() + LONGEST.toNanos();
        while (hasMediaDevice(hardware) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
        }
    }

    private static boolean hasMediaDevice(Path hardware) {
        try {
            return Folders.entries(hardware).keySet().stream().anyMatch(name -> name.matches("media\\d+"));
        } catch (IOException gone) {
            return false;
        }
    }
}
