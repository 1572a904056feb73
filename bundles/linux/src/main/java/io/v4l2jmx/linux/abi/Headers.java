package io.v4l2jmx.linux.abi;

/**
 * The structs and ioctl numbers of one {@link Abi}. An ioctl number encodes the size of its struct, so it is computed
 * from the layout.
 */
public final class Headers {
    private static final int WRITE = 1;
    private static final int READ = 2;

    public final Abi abi;
    public final Structs.V4l2Capability capability;
    public final Structs.V4l2Queryctrl queryctrl;
    public final Structs.V4l2QueryExtCtrl queryExtCtrl;
    public final Structs.V4l2Querymenu querymenu;
    public final Structs.V4l2Control control;
    public final Structs.V4l2ExtControl extControl;
    public final Structs.V4l2ExtControls extControls;
    public final Structs.V4l2EventSubscription eventSubscription;
    public final Structs.V4l2Event event;
    public final Structs.V4l2Event eventTime32;
    public final Structs.EpollEvent epollEvent;
    public final Structs.MediaEntityDesc mediaEntityDesc;
    public final Structs.UvcXuControlQuery xuControlQuery;

    public final int vidiocQuerycap;
    public final int vidiocQueryctrl;
    public final int vidiocQueryExtCtrl;
    public final int vidiocQuerymenu;
    public final int vidiocGCtrl;
    public final int vidiocSCtrl;
    public final int vidiocGExtCtrls;
    public final int vidiocSExtCtrls;
    public final int vidiocTryExtCtrls;
    public final int vidiocSubscribeEvent;
    public final int vidiocDqevent;
    public final int vidiocGPriority;
    public final int mediaIocEnumEntities;
    public final int uvciocCtrlQuery;

    /**
     * The only VIDIOC_DQEVENT that a 32-bit kernel before 5.6 supports. The ioctl number selects the layout, whatever
     * the size of libc's {@code time_t}.
     */
    public final int vidiocDqeventTime32;

    /** Computes the struct layouts and ioctl numbers for the ABI. */
    public Headers(Abi abi) {
        this.abi = abi;
        capability = new Structs.V4l2Capability(abi);
        queryctrl = new Structs.V4l2Queryctrl(abi);
        queryExtCtrl = new Structs.V4l2QueryExtCtrl(abi);
        querymenu = new Structs.V4l2Querymenu(abi);
        control = new Structs.V4l2Control(abi);
        extControl = new Structs.V4l2ExtControl(abi);
        extControls = new Structs.V4l2ExtControls(abi);
        eventSubscription = new Structs.V4l2EventSubscription(abi);
        event = new Structs.V4l2Event(abi, true);
        eventTime32 = new Structs.V4l2Event(abi, abi.pointerSize() == 8);
        epollEvent = new Structs.EpollEvent(abi);
        mediaEntityDesc = new Structs.MediaEntityDesc(abi);
        xuControlQuery = new Structs.UvcXuControlQuery(abi);

        vidiocQuerycap = request(READ, 0, capability);
        vidiocGCtrl = request(READ | WRITE, 27, control);
        vidiocSCtrl = request(READ | WRITE, 28, control);
        vidiocQueryctrl = request(READ | WRITE, 36, queryctrl);
        vidiocQuerymenu = request(READ | WRITE, 37, querymenu);
        vidiocGExtCtrls = request(READ | WRITE, 71, extControls);
        vidiocSExtCtrls = request(READ | WRITE, 72, extControls);
        vidiocTryExtCtrls = request(READ | WRITE, 73, extControls);
        vidiocDqevent = request(READ, 89, event);
        vidiocDqeventTime32 = request(READ, 89, eventTime32);
        vidiocSubscribeEvent = request(WRITE, 90, eventSubscription);
        vidiocQueryExtCtrl = request(READ | WRITE, 103, queryExtCtrl);
        vidiocGPriority = request(READ, 'V', 67, Integer.BYTES);
        mediaIocEnumEntities = request(READ | WRITE, '|', 1, mediaEntityDesc.size());
        uvciocCtrlQuery = request(READ | WRITE, 'u', 0x21, xuControlQuery.size());
    }

    private static int request(int direction, int number, Struct argument) {
        return request(direction, 'V', number, argument.size());
    }

    private static int request(int direction, char type, int number, int size) {
        return (direction << 30) | (size << 16) | (type << 8) | number;
    }
}
