package io.v4l2jmx.linux.ioctl;

import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.api.Shape;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.internal.v4l2.Limits;
import io.v4l2jmx.linux.abi.Abi;
import io.v4l2jmx.linux.abi.Defines;
import io.v4l2jmx.linux.abi.Headers;
import io.v4l2jmx.linux.abi.Struct;
import io.v4l2jmx.linux.abi.Structs;
import io.v4l2jmx.spi.DriverException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** VIDIOC_G_, S_ and TRY_EXT_CTRLS. The header, the controls and their payloads follow each other in one buffer. */
final class ExtendedControls {
    private static final int PAYLOAD_ALIGNMENT = 8;

    private final OpenNode node;
    private final Headers headers;
    private final Structs.V4l2ExtControl entry;
    private final int firstEntry;
    private final int entrySize;

    ExtendedControls(OpenNode node, Headers headers) {
        this.node = node;
        this.headers = headers;
        entry = headers.extControl;
        firstEntry = headers.extControls.size();
        entrySize = entry.size();
    }

    List<Value> get(int which, ControlInfo... controls) throws DriverException {
        int[] sizes = new int[controls.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = byPointer(controls[i]) ? Limits.payloadBytes(controls[i].shape()) : 0;
        }
        while (true) {
            ByteBuffer bytes = layOut(which, controls, sizes);
            int errno = node.attempt(headers.vidiocGExtCtrls);
            if (errno == 0) {
                return decode(bytes, controls, sizes);
            }
            if (errno != Errno.ENOSPC.code() || !grow(bytes, sizes)) {
                throw Errno.failure(errno);
            }
        }
    }

    /** Sets or tries one value, and returns it after any adjustment by the driver. */
    Value put(int request, int which, ControlInfo control, Value value) throws DriverException {
        ControlInfo[] controls = {control};
        byte[] payload = byPointer(control) ? Payloads.encode(control, value) : new byte[0];
        int[] sizes = {payload.length};
        ByteBuffer bytes = layOut(which, controls, sizes);
        if (byPointer(control)) {
            bytes.put(firstPayload(1), payload);
        } else {
            putScalar(bytes, 0, control, value);
        }
        node.run(request);
        return decode(bytes, controls, sizes).get(0);
    }

    List<Value> setScalars(Map<ControlInfo, Value> values) throws DriverException {
        ControlInfo[] controls = values.keySet().toArray(ControlInfo[]::new);
        ByteBuffer bytes = layOut(Defines.V4L2_CTRL_WHICH_CUR_VAL, controls, new int[controls.length]);
        for (int i = 0; i < controls.length; i++) {
            putScalar(bytes, i, controls[i], values.get(controls[i]));
        }
        node.run(headers.vidiocSExtCtrls);
        return decode(bytes, controls, new int[controls.length]);
    }

    private void putScalar(ByteBuffer bytes, int index, ControlInfo control, @Nullable Value value)
            throws DriverException {
        if (!(value instanceof Value.Scalar scalar) || byPointer(control)) {
            throw Errno.EINVAL.failure();
        }
        int at = firstEntry + index * entrySize + entry.value;
        if (control.type() == ControlType.INTEGER64) {
            bytes.putLong(at, scalar.asLong());
        } else {
            bytes.putInt(at, (int) scalar.asLong());
        }
    }

    /**
     * Returns whether the value is passed by pointer. This depends on the flag, not the type, since INTEGER and
     * INTEGER64 controls can be arrays.
     */
    static boolean byPointer(ControlInfo control) {
        return control.has(ControlFlag.HAS_PAYLOAD);
    }

    private ByteBuffer layOut(int which, ControlInfo[] controls, int[] sizes) throws DriverException {
        int payload = firstPayload(sizes.length);
        int total = payload;
        for (int size : sizes) {
            total += Struct.align(size, PAYLOAD_ALIGNMENT);
        }
        ByteBuffer bytes = node.argument(total);
        bytes.putInt(headers.extControls.which, which).putInt(headers.extControls.count, sizes.length);
        putPointer(headers.abi, bytes, headers.extControls.controls, node.address() + firstEntry);
        for (int i = 0; i < sizes.length; i++) {
            int at = firstEntry + i * entrySize;
            bytes.putInt(at + entry.id, controls[i].id());
            if (sizes[i] > 0) {
                bytes.putInt(at + entry.payloadSize, sizes[i]);
                putPointer(headers.abi, bytes, at + entry.value, node.address() + payload);
                payload += Struct.align(sizes[i], PAYLOAD_ALIGNMENT);
            }
        }
        return bytes;
    }

    private List<Value> decode(ByteBuffer bytes, ControlInfo[] controls, int[] sizes) throws DriverException {
        Value[] values = new Value[sizes.length];
        int payload = firstPayload(sizes.length);
        for (int i = 0; i < sizes.length; i++) {
            ControlInfo control = controls[i];
            values[i] = byPointer(control)
                    ? Payloads.decode(control, bytes, payload, Math.max(0, Math.min(sizes[i], reportedSize(bytes, i))))
                    : Payloads.inline(control, bytes, firstEntry + i * entrySize + entry.value);
            payload += Struct.align(sizes[i], PAYLOAD_ALIGNMENT);
        }
        return Arrays.asList(values);
    }

    /**
     * Raises {@code sizes} to what the kernel reported with ENOSPC, since an array may have grown after it was queried.
     * Returns whether to retry.
     */
    private boolean grow(ByteBuffer bytes, int[] sizes) throws DriverException {
        boolean grown = false;
        for (int i = 0; i < sizes.length; i++) {
            int needed = reportedSize(bytes, i);
            if (needed > sizes[i]) {
                sizes[i] = Limits.payloadBytes(Shape.single(needed));
                grown = true;
            }
        }
        return grown && Arrays.stream(sizes).asLongStream().sum() <= Limits.NODE_PAYLOAD_BYTES;
    }

    private int reportedSize(ByteBuffer bytes, int index) {
        return bytes.getInt(firstEntry + index * entrySize + entry.payloadSize);
    }

    private int firstPayload(int count) {
        return Struct.align(firstEntry + count * entrySize, PAYLOAD_ALIGNMENT);
    }

    static void putPointer(Abi abi, ByteBuffer bytes, int at, long address) {
        if (abi.pointerSize() == 8) {
            bytes.putLong(at, address);
        } else {
            bytes.putInt(at, (int) address);
        }
    }
}
