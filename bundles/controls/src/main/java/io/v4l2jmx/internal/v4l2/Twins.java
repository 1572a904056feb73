package io.v4l2jmx.internal.v4l2;

import io.v4l2jmx.api.UsbInfo;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Recognises twins: USB cameras of one model that report the same serial number. A serial that two cameras were seen to
 * share is remembered, so that it is not trusted again when one of them is unplugged. Thread-safe.
 */
public final class Twins {
    private final Set<String> sharedSerials = ConcurrentHashMap.newKeySet();

    /** Tells whether a twin of the camera is among these, at another port. */
    public static boolean hasTwinAmong(UsbInfo camera, Collection<UsbInfo> present) {
        return !camera.serial().isEmpty()
                && present.stream()
                        .anyMatch(other ->
                                key(other).equals(key(camera)) && !other.port().equals(camera.port()));
    }

    /** Returns the serial as it stands in a stable id. */
    public static String serialInId(UsbInfo camera) {
        return camera.serial().replaceAll("[^A-Za-z0-9._:+-]", "_");
    }

    /** Remembers that the camera has a twin. */
    public void remember(UsbInfo camera) {
        sharedSerials.add(key(camera));
    }

    /** Tells whether the camera is remembered to have a twin. */
    public boolean isRemembered(UsbInfo camera) {
        return sharedSerials.contains(key(camera));
    }

    /** Two serials count as the same if a stable id or a match line, which ignores case, would confuse them. */
    private static String key(UsbInfo camera) {
        return camera.id() + " " + serialInId(camera).toLowerCase(Locale.ROOT);
    }
}
