package io.v4l2jmx.spi;

/** What a node is, as far as that decides when it may be open.
 *
 * @since 1.1
 */
public enum NodeKind {
    /** A video node, or any other that is no subdevice. */
    ORDINARY,
    /** A subdevice that is not known to be a lens or a flash. */
    SUBDEVICE,
    /** A focus motor. Its driver may park it when the last handle is closed. */
    LENS,
    /** A flash. Its driver may take the LED from sysfs when the first handle is opened. */
    FLASH
}
