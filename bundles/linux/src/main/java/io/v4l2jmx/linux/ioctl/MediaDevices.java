package io.v4l2jmx.linux.ioctl;

import io.v4l2jmx.internal.files.Folders;
import io.v4l2jmx.linux.abi.Defines;
import io.v4l2jmx.linux.abi.Headers;
import io.v4l2jmx.linux.abi.Structs;
import io.v4l2jmx.linux.sys.NativeBuffer;
import io.v4l2jmx.linux.sys.SystemCalls;
import io.v4l2jmx.spi.NodeKind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;

/** Asks the media controller what a subdevice is, which does not open the subdevice. */
public final class MediaDevices {
    private static final int MAX_ENTITIES = 1024;

    private final SystemCalls calls;
    private final Headers headers;

    /** Creates a reader that opens nothing yet. */
    public MediaDevices(SystemCalls calls, Headers headers) {
        this.calls = calls;
        this.headers = headers;
    }

    /** Returns the kind of the subdevice with this {@code major:minor}; empty if no readable media device in the folder lists it. */
    public Optional<NodeKind> kindOf(String number, Path folder) {
        try {
            return Folders.entries(folder).entrySet().stream()
                    .filter(entry -> entry.getKey().matches("media\\d+"))
                    .flatMap(entry -> kindIn(entry.getValue(), number).stream())
                    .findFirst();
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    private Optional<NodeKind> kindIn(Path media, String number) {
        int descriptor = calls.open(media.toString(), Defines.O_RDONLY);
        if (descriptor < 0) {
            return Optional.empty();
        }
        Structs.MediaEntityDesc struct = headers.mediaEntityDesc;
        try (NativeBuffer buffer = new NativeBuffer()) {
            int id = 0;
            for (int count = 0; count < MAX_ENTITIES; count++) {
                ByteBuffer entity = buffer.zeroed(struct.size()).putInt(struct.id, id | Defines.MEDIA_ENT_ID_FLAG_NEXT);
                if (calls.ioctl(descriptor, headers.mediaIocEnumEntities, buffer) < 0) {
                    break;
                }
                if (number.equals(entity.getInt(struct.major) + ":" + entity.getInt(struct.minor))) {
                    return Optional.of(
                            switch (entity.getInt(struct.type)) {
                                case Defines.MEDIA_ENT_F_LENS -> NodeKind.LENS;
                                case Defines.MEDIA_ENT_F_FLASH -> NodeKind.FLASH;
                                default -> NodeKind.SUBDEVICE;
                            });
                }
                id = entity.getInt(struct.id);
            }
            return Optional.empty();
        } finally {
            calls.close(descriptor);
        }
    }
}
