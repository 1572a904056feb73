package io.v4l2jmx.linux.sys;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Native memory that is reused from call to call, and grows when it must. For one thread at a time. */
public final class NativeBuffer implements AutoCloseable {
    private static final int FIRST_SIZE = 4096;
    private static final byte[] ZEROS = new byte[FIRST_SIZE];

    private long address;
    private ByteBuffer view = ByteBuffer.allocate(0);

    /** Returns a view whose first {@code size} bytes are zero. Earlier views and addresses are no longer valid. */
    public ByteBuffer zeroed(int size) {
        if (size > view.capacity()) {
            close();
            int capacity = Math.max(size, FIRST_SIZE);
            address = Native.malloc(capacity);
            if (address == 0) {
                throw new OutOfMemoryError("no native memory for " + capacity + " bytes");
            }
            view = new Pointer(address).getByteBuffer(0, capacity).order(ByteOrder.nativeOrder());
        }
        for (int at = 0; at < size; at += ZEROS.length) {
            view.put(at, ZEROS, 0, Math.min(ZEROS.length, size - at));
        }
        return view;
    }

    /** Returns the view that {@link #zeroed} last returned. */
    public ByteBuffer view() {
        return view;
    }

    /** Returns where the memory begins. */
    public long address() {
        return address;
    }

    /** Reads a C string of at most {@code length} bytes. Invalid UTF-8 becomes U+FFFD. */
    public static String string(ByteBuffer bytes, int offset, int length) {
        byte[] raw = new byte[length];
        bytes.get(offset, raw);
        int end = 0;
        while (end < length && raw[end] != 0) {
            end++;
        }
        return new String(raw, 0, end, StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        view = ByteBuffer.allocate(0);
        if (address != 0) {
            Native.free(address);
            address = 0;
        }
    }
}
