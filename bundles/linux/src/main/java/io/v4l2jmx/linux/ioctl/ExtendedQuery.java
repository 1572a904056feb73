package io.v4l2jmx.linux.ioctl;

import io.v4l2jmx.linux.abi.Headers;
import io.v4l2jmx.linux.abi.Structs;
import io.v4l2jmx.linux.sys.NativeBuffer;
import io.v4l2jmx.spi.DriverException;
import java.nio.ByteBuffer;

/**
 * VIDIOC_QUERY_EXT_CTRL, which precedes every write. It has a dedicated buffer that is zeroed only once: the kernel
 * reads nothing but the id, and fills in all the rest.
 */
final class ExtendedQuery {
    private final OpenNode node;
    private final int request;
    private final Structs.V4l2QueryExtCtrl struct;
    private final NativeBuffer buffer;

    ExtendedQuery(OpenNode node, Headers headers) {
        this.node = node;
        request = headers.vidiocQueryExtCtrl;
        struct = headers.queryExtCtrl;
        buffer = node.dedicatedBuffer(struct.size());
    }

    /** Runs the ioctl, and returns its errno or 0. */
    int attempt(int id) throws DriverException {
        node.requireOpen();
        buffer.view().putInt(struct.id, id);
        return node.attempt(request, buffer);
    }

    /** Returns the struct as the last request left it. */
    ByteBuffer answer() {
        return buffer.view();
    }

    /** Returns the part of the answer that can change while a control exists: its range, flags and shape. */
    long[] variablePart() {
        long[] words = new long[(struct.reserved - struct.minimum) / Long.BYTES];
        for (int i = 0; i < words.length; i++) {
            words[i] = variableWord(i);
        }
        return words;
    }

    /** Returns whether the answer has this {@link #variablePart}. */
    boolean has(long[] variablePart) {
        for (int i = 0; i < variablePart.length; i++) {
            if (variablePart[i] != variableWord(i)) {
                return false;
            }
        }
        return true;
    }

    private long variableWord(int index) {
        return buffer.view().getLong(struct.minimum + index * Long.BYTES);
    }
}
