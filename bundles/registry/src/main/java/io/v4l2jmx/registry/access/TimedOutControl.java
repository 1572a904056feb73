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
 * @param confirmed whether it has timed out alone, too
 */
record TimedOutControl(ControlInfo control, boolean writing, boolean confirmed) {
    /**
     * Repeats the request harmlessly. uvcvideo serves most reads from its cache, so after a failed write only a write
     * shows whether the camera is back: the present value is written again, which also settles what the camera holds.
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
