package io.v4l2jmx.api;

/** The kernel's {@code V4L2_CTRL_FLAG_*}, in the order in which {@code v4l2-ctl} prints them. */
public enum ControlFlag {
    /** Another program has temporarily locked the control, usually while streaming. */
    GRABBED(0x2, "grabbed"),
    /** Permanently off. Such a control is not published. */
    DISABLED(0x1, "disabled"),
    /** It cannot be written. */
    READ_ONLY(0x4, "read-only"),
    /** Writing it may change other controls. */
    UPDATE(0x8, "update"),
    /** It has no effect for now, usually because an automatic mode is on. */
    INACTIVE(0x10, "inactive"),
    /** A hint for user interfaces. */
    SLIDER(0x20, "slider"),
    /** It cannot be read. */
    WRITE_ONLY(0x40, "write-only"),
    /** The hardware changes the value without sending an event. */
    VOLATILE(0x80, "volatile"),
    /** Its value is passed by pointer. */
    HAS_PAYLOAD(0x100, "has-payload"),
    /** A write reaches the driver even if the value is unchanged. */
    EXECUTE_ON_WRITE(0x200, "execute-on-write"),
    /** Writing it may change the layout of picture buffers. */
    MODIFY_LAYOUT(0x400, "modify-layout"),
    /** An array whose length is set by each write. */
    DYNAMIC_ARRAY(0x800, "dynamic-array"),
    /** The driver can give a minimum and a maximum of the control's own type. */
    HAS_WHICH_MIN_MAX(0x1000, "has-min-max");

    private final int bit;
    private final String label;

    ControlFlag(int bit, String label) {
        this.bit = bit;
        this.label = label;
    }

    /** Returns the kernel's bit. */
    public int bit() {
        return bit;
    }

    /** Returns the name that {@code v4l2-ctl} prints. */
    public String label() {
        return label;
    }
}
