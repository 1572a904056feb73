package io.v4l2jmx.registry.access;

import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.spi.DriverException;
import java.util.List;

/**
 * A control that was part of a request that timed out.
 *
 * @param control the control
 * @param writing whether the request was a write
 * @param confirmed whether it has also timed out when retried on its own
 */
record TimedOutControl(ControlInfo control, boolean writing, boolean confirmed) {
    /**
     * Repeats the request without changing any value, and returns false if it times out again. uvcvideo serves most
     * reads from its cache, so after a failed write only another write shows whether the camera has recovered. The
     * current value is therefore written again, which also ensures that the camera holds that value.
     *
     * @throws DriverException if the device is gone
     */
    boolean answers(NodeConnection connection, WriteProbe probe) throws DriverException {
        try {
            return connection.call(handle -> {
                ControlInfo info = handle.query(control.id());
                if (info.isReadable()) {
                    Value present = handle.read(List.of(info)).get(0);
                    if (writing) {
                        probe.rewrite(handle, info, present, !confirmed);
                    }
                }
                return true;
            });
        } catch (DriverException e) {
            if (Errno.ENODEV.is(e)) {
                throw e;
            }
            return !Errno.ETIMEDOUT.is(e);
        }
    }
}
