package io.v4l2jmx.linux.ioctl;

import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;

/** An open node of uvcvideo, through which its camera's extension units can be reached. */
public interface UvcHandle extends Handle {
    /** Runs UVCIOC_CTRL_QUERY with these bytes, and returns as many as the camera has left there. {@code query} is one of the {@code UVC_*} requests. */
    byte[] queryExtension(int unit, int selector, int query, byte[] data) throws DriverException;
}
