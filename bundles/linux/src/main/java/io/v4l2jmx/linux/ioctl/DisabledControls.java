package io.v4l2jmx.linux.ioctl;

import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Range;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.spi.DriverException;
import java.util.List;
import java.util.Optional;

/** Decides what the DISABLED flag means. On most drivers the control does not exist for this hardware. Since about Linux 6.17, uvcvideo sets the flag after one failed query and keeps it until the unplug, although the control works again once the camera has recovered. */
final class DisabledControls {
    private final QueryRequests queries;
    private final ValueRequests values;

    DisabledControls(QueryRequests queries, ValueRequests values) {
        this.queries = queries;
        this.values = values;
    }

    /** Returns the control with its menu, or empty if it stays hidden. Throws if the camera still does not answer for it. */
    Optional<ControlInfo> complete(ControlInfo info) throws DriverException {
        if (!info.has(ControlFlag.DISABLED)) {
            return Optional.of(queries.withMenu(info));
        }
        if (!isUvc()) {
            return Optional.empty();
        }
        // The driver leaves the range at zero for as long as its queries fail.
        if (info.range().filter(range -> range.equals(new Range(0, 0, 0, 0))).isPresent()) {
            throw new DriverException(
                    Errno.EIO.code(), "the camera did not answer its query, so the driver has disabled it");
        }
        if (info.isReadable()) {
            values.read(List.of(info));
        }
        return Optional.of(queries.withMenu(enabled(info)));
    }

    /** Returns the description of a published control, without a flag that no longer holds. */
    ControlInfo corrected(ControlInfo info) throws DriverException {
        return info.has(ControlFlag.DISABLED) && isUvc() ? enabled(info) : info;
    }

    private boolean isUvc() throws DriverException {
        return queries.capability()
                .filter(capability -> capability.driver().equals("uvcvideo"))
                .isPresent();
    }

    private static ControlInfo enabled(ControlInfo info) {
        return new ControlInfo(
                info.id(),
                info.name(),
                info.typeCode(),
                info.flags() & ~ControlFlag.DISABLED.bit(),
                info.range(),
                info.shape(),
                info.menu());
    }
}
