package io.v4l2jmx.itest.benchmark;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongConsumer;

/** The same ioctls through JNA's direct mapping with none of our code around them, which is the floor. For amd64. */
final class StopwatchJna {
    private static final long VIDIOC_G_EXT_CTRLS = 0xc0205647L;
    private static final long VIDIOC_S_EXT_CTRLS = 0xc0205648L;
    private static final long VIDIOC_QUERY_EXT_CTRL = 0xc0e85667L;
    private static final long VIDIOC_SUBSCRIBE_EVENT = 0x4020565aL;
    private static final long VIDIOC_DQEVENT = 0x80885659L;
    private static final int V4L2_CID_CONTRAST = 0x00980901;
    private static final int INTEGER_64_BITS = 0x0098f903;
    private static final int V4L2_EVENT_CTRL = 3;
    private static final int O_RDWR = 2;
    private static final short POLLPRI = 2;

    // Offsets in the structs.
    private static final int COUNT = 4;
    private static final int CONTROLS = 24;
    private static final int FIRST_CONTROL = 32;
    private static final int VALUE = FIRST_CONTROL + 12;
    private static final int EVENT_VALUE = 16;

    static {
        Native.register(StopwatchJna.class, "c");
    }

    private final Memory request = new Memory(2 * FIRST_CONTROL);
    private final ByteBuffer requestBytes =
            request.getByteBuffer(0, request.size()).order(ByteOrder.nativeOrder());
    private final Memory other = new Memory(256);
    private final int node = open("/dev/video0\0".getBytes(StandardCharsets.US_ASCII), O_RDWR);

    StopwatchJna() {
        request.clear();
        request.setInt(COUNT, 1);
        request.setPointer(CONTROLS, request.share(FIRST_CONTROL));
        request.setInt(FIRST_CONTROL, V4L2_CID_CONTRAST);
        other.clear();
        other.setInt(0, V4L2_CID_CONTRAST);
    }

    void read() {
        must(VIDIOC_G_EXT_CTRLS, request);
    }

    void write(int value) {
        must(VIDIOC_QUERY_EXT_CTRL, other);
        requestBytes.putInt(VALUE, value);
        must(VIDIOC_S_EXT_CTRLS, request);
    }

    /** Passes the values of this many events on, through a chain of threads, and then closes the node. */
    void listen(int handOffs, int events, LongConsumer listener) {
        other.setInt(0, V4L2_EVENT_CTRL);
        other.setInt(Integer.BYTES, INTEGER_64_BITS);
        must(VIDIOC_SUBSCRIBE_EVENT, other);
        LongConsumer chain = listener;
        for (int handOff = 0; handOff < handOffs; handOff++) {
            ExecutorService thread = Executors.newSingleThreadExecutor();
            LongConsumer next = chain;
            chain = value -> thread.execute(() -> next.accept(value));
        }
        LongConsumer first = chain;
        new Thread(() -> receive(events, first)).start();
    }

    private void receive(int events, LongConsumer listener) {
        request.setInt(0, node);
        request.setShort(Integer.BYTES, POLLPRI);
        for (int event = 0; event < events && poll(Pointer.nativeValue(request), 1, 5000) == 1; event++) {
            must(VIDIOC_DQEVENT, other);
            listener.accept(other.getLong(EVENT_VALUE));
        }
        close(node);
    }

    private void must(long command, Memory argument) {
        if (ioctl(node, command, Pointer.nativeValue(argument)) != 0) {
            throw new IllegalStateException("errno " + Native.getLastError());
        }
    }

    private static native int open(byte[] path, int flags);

    private static native int close(int descriptor);

    private static native int poll(long descriptors, long count, int timeout);

    private static native int ioctl(int descriptor, long request, long argument);
}
