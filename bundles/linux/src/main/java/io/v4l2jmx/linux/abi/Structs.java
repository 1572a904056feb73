package io.v4l2jmx.linux.abi;

/** The structs of {@code linux/videodev2.h}, {@code linux/media.h}, {@code linux/uvcvideo.h} and {@code sys/epoll.h}. Each field holds its offset. */
public final class Structs {
    /** The bytes in a control's, a card's or a menu item's name. */
    public static final int NAME_BYTES = 32;

    /** The bytes in a driver's name. */
    public static final int DRIVER_BYTES = 16;

    private Structs() {}

    /** {@code struct v4l2_capability}. */
    public static final class V4l2Capability extends Struct {
        public final int driver = chars("driver", DRIVER_BYTES);
        public final int card = chars("card", NAME_BYTES);
        public final int busInfo = chars("bus_info", NAME_BYTES);
        public final int version = int32("version");
        public final int capabilities = int32("capabilities");
        public final int deviceCaps = int32("device_caps");
        public final int reserved = int32s("reserved", 3);

        V4l2Capability(Abi abi) {
            super("v4l2_capability", abi, false);
        }
    }

    /** {@code struct v4l2_queryctrl}. */
    public static final class V4l2Queryctrl extends Struct {
        public final int id = int32("id");
        public final int type = int32("type");
        public final int name = chars("name", NAME_BYTES);
        public final int minimum = int32("minimum");
        public final int maximum = int32("maximum");
        public final int step = int32("step");
        public final int defaultValue = int32("default_value");
        public final int flags = int32("flags");
        public final int reserved = int32s("reserved", 2);

        V4l2Queryctrl(Abi abi) {
            super("v4l2_queryctrl", abi, false);
        }
    }

    /** {@code struct v4l2_query_ext_ctrl}. */
    public static final class V4l2QueryExtCtrl extends Struct {
        public final int id = int32("id");
        public final int type = int32("type");
        public final int name = chars("name", NAME_BYTES);
        public final int minimum = int64("minimum");
        public final int maximum = int64("maximum");
        public final int step = int64("step");
        public final int defaultValue = int64("default_value");
        public final int flags = int32("flags");
        public final int elemSize = int32("elem_size");
        public final int elems = int32("elems");
        public final int nrOfDims = int32("nr_of_dims");
        public final int dims = int32s("dims", Defines.V4L2_CTRL_MAX_DIMS);
        public final int reserved = int32s("reserved", 32);

        V4l2QueryExtCtrl(Abi abi) {
            super("v4l2_query_ext_ctrl", abi, false);
        }
    }

    /** {@code struct v4l2_querymenu}. An integer menu has its {@code value} in place of the name. */
    public static final class V4l2Querymenu extends Struct {
        public final int id = int32("id");
        public final int index = int32("index");
        public final int name = chars("name", NAME_BYTES);
        public final int reserved = int32("reserved");

        V4l2Querymenu(Abi abi) {
            super("v4l2_querymenu", abi, true);
        }
    }

    /** {@code struct v4l2_control}. */
    public static final class V4l2Control extends Struct {
        public final int id = int32("id");
        public final int value = int32("value");

        V4l2Control(Abi abi) {
            super("v4l2_control", abi, false);
        }
    }

    /** {@code struct v4l2_ext_control}. The value is a union of 32 bits, 64 bits and a pointer. */
    public static final class V4l2ExtControl extends Struct {
        public final int id = int32("id");
        public final int payloadSize = int32("size");
        public final int reserved2 = int32("reserved2");
        public final int value = int64("value64");

        V4l2ExtControl(Abi abi) {
            super("v4l2_ext_control", abi, true);
        }
    }

    /** {@code struct v4l2_ext_controls}. */
    public static final class V4l2ExtControls extends Struct {
        public final int which = int32("which");
        public final int count = int32("count");
        public final int errorIdx = int32("error_idx");
        public final int requestFd = int32("request_fd");
        public final int reserved = int32("reserved");
        public final int controls = pointer("controls");

        V4l2ExtControls(Abi abi) {
            super("v4l2_ext_controls", abi, false);
        }
    }

    /** {@code struct v4l2_event_subscription}. */
    public static final class V4l2EventSubscription extends Struct {
        public final int type = int32("type");
        public final int id = int32("id");
        public final int flags = int32("flags");
        public final int reserved = int32s("reserved", 5);

        V4l2EventSubscription(Abi abi) {
            super("v4l2_event_subscription", abi, false);
        }
    }

    /** {@code struct v4l2_event}, with the start of a {@code struct v4l2_event_ctrl} in its union. */
    public static final class V4l2Event extends Struct {
        public final int type = int32("type");
        public final int u = int64s("u", 0);
        public final int changes = int32("u.ctrl.changes");
        public final int controlType = int32("u.ctrl.type");
        public final int value = int64("u.ctrl.value64");
        public final int flags = int32s("u.ctrl.flags", 12);
        public final int pending = int32("pending");
        public final int sequence = int32("sequence");
        public final int timestamp;
        public final int id;
        public final int reserved;

        V4l2Event(Abi abi, boolean time64) {
            super("v4l2_event", abi, false);
            timestamp = time64 ? int64s("timestamp", 2) : int32s("timestamp", 2);
            id = int32("id");
            reserved = int32s("reserved", 8);
        }
    }

    /** {@code struct media_entity_desc}, with the device number in its union. */
    public static final class MediaEntityDesc extends Struct {
        public final int id = int32("id");
        public final int name = chars("name", NAME_BYTES);
        public final int type = int32("type");
        public final int revision = int32s("revision", 4);
        public final int reserved = int32s("reserved", 4);
        public final int major = int32("dev.major");
        public final int minor = int32s("dev.minor", 45);

        MediaEntityDesc(Abi abi) {
            super("media_entity_desc", abi, false);
        }
    }

    /** {@code struct uvc_xu_control_query}. */
    public static final class UvcXuControlQuery extends Struct {
        public final int unit = int8("unit");
        public final int selector = int8("selector");
        public final int query = int8("query");
        public final int dataSize = int16("size");
        public final int data = pointer("data");

        UvcXuControlQuery(Abi abi) {
            super("uvc_xu_control_query", abi, false);
        }
    }

    /** {@code struct epoll_event}, which only x86_64 packs. */
    public static final class EpollEvent extends Struct {
        public final int events = int32("events");
        public final int data = int64("data");

        EpollEvent(Abi abi) {
            super("epoll_event", abi, abi == Abi.X86_64);
        }
    }
}
