package io.v4l2jmx.linux.ioctl;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.internal.v4l2.Scalars;
import io.v4l2jmx.linux.abi.Headers;
import io.v4l2jmx.linux.sys.NativeBuffer;
import io.v4l2jmx.spi.DriverException;
import java.nio.ByteBuffer;

/**
 * An extended-control ioctl for one 32-bit control, which covers most reads and writes. The header is written once, in
 * a dedicated buffer, so that each call sets only the id and the value.
 */
final class ScalarRequest {
    private final OpenNode node;
    private final NativeBuffer buffer;
    private final int id;
    private final int value;

    ScalarRequest(OpenNode node, Headers headers) {
        this.node = node;
        int entry = headers.extControls.size();
        id = entry + headers.extControl.id;
        value = entry + headers.extControl.value;
        buffer = node.dedicatedBuffer(entry + headers.extControl.size());
        ByteBuffer header = buffer.view().putInt(headers.extControls.count, 1);
        ExtendedControls.putPointer(headers.abi, header, headers.extControls.controls, buffer.address() + entry);
    }

    static boolean supports(ControlInfo control) {
        return !ExtendedControls.byPointer(control) && control.typeCode() != ControlType.INTEGER64.code();
    }

    /** Runs the ioctl, and returns the value that the driver left in the struct. */
    Value run(int request, ControlInfo control, int bits) throws DriverException {
        node.requireOpen();
        ByteBuffer bytes = buffer.view();
        bytes.putInt(id, control.id());
        bytes.putInt(value, bits);
        int errno = node.attempt(request, buffer);
        if (errno != 0) {
            throw Errno.failure(errno);
        }
        return Scalars.valueOf(control, Scalars.widen(control.type(), bytes.getInt(value)));
    }
}
