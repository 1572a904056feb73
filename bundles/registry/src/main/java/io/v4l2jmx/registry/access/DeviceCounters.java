package io.v4l2jmx.registry.access;

import io.v4l2jmx.api.DeviceCounts;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.spi.DriverException;
import java.util.concurrent.atomic.AtomicLong;

/** The running counts behind {@link DeviceCounts}. */
public final class DeviceCounters {
    private final AtomicLong plugs = new AtomicLong();
    private final AtomicLong errors = new AtomicLong();
    private final AtomicLong timeouts = new AtomicLong();

    /** Counts one appearance or reconnection of the device. */
    public void plugged() {
        plugs.incrementAndGet();
    }

    void failed(DriverException failure) {
        if (!Errno.ENODEV.is(failure)) {
            errors.incrementAndGet();
        }
        if (Errno.ETIMEDOUT.is(failure)) {
            timeouts.incrementAndGet();
        }
    }

    /** Returns a snapshot of the counts. */
    public DeviceCounts counts() {
        return new DeviceCounts(plugs.get(), errors.get(), timeouts.get());
    }
}
