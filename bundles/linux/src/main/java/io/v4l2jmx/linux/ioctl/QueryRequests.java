package io.v4l2jmx.linux.ioctl;

import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.api.MenuItem;
import io.v4l2jmx.api.Range;
import io.v4l2jmx.api.Shape;
import io.v4l2jmx.internal.v4l2.Errno;
import io.v4l2jmx.internal.v4l2.Limits;
import io.v4l2jmx.internal.v4l2.Scalars;
import io.v4l2jmx.linux.abi.Defines;
import io.v4l2jmx.linux.abi.Headers;
import io.v4l2jmx.linux.abi.Structs;
import io.v4l2jmx.linux.sys.NativeBuffer;
import io.v4l2jmx.spi.Capability;
import io.v4l2jmx.spi.DriverException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Queries a node's capabilities and the descriptions of its controls. */
final class QueryRequests {
    private static final Shape INT32 = Shape.single(4);

    private final OpenNode node;
    private final Headers headers;
    private final ExtendedQuery extendedQuery;
    private final Map<Integer, Answer> answers = new HashMap<>();
    private boolean extended = true;

    /** A cached description, and the raw struct fields that it was decoded from. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared or shared.
    private record Answer(long[] variablePart, ControlInfo info) {}

    QueryRequests(OpenNode node, Headers headers) {
        this.node = node;
        this.headers = headers;
        extendedQuery = new ExtendedQuery(node, headers);
    }

    /** Runs VIDIOC_QUERYCAP. Returns empty for a subdevice, which does not support it. */
    Optional<Capability> capability() throws DriverException {
        Structs.V4l2Capability struct = headers.capability;
        ByteBuffer answer = node.argument(struct.size());
        if (node.attempt(headers.vidiocQuerycap) != 0) {
            return Optional.empty();
        }
        int capabilities = answer.getInt(struct.capabilities);
        return Optional.of(new Capability(
                NativeBuffer.string(answer, struct.driver, Structs.DRIVER_BYTES),
                NativeBuffer.string(answer, struct.card, Structs.NAME_BYTES),
                NativeBuffer.string(answer, struct.busInfo, Structs.NAME_BYTES),
                answer.getInt(struct.version),
                capabilities,
                (capabilities & Defines.V4L2_CAP_DEVICE_CAPS) != 0 ? answer.getInt(struct.deviceCaps) : capabilities));
    }

    /** Returns the control or heading with the lowest id above this one, without its menu. Returns empty on EINVAL. */
    Optional<ControlInfo> next(int id) throws DriverException {
        return query(id | Defines.V4L2_CTRL_FLAG_NEXT_CTRL, Defines.V4L2_CTRL_FLAG_NEXT_COMPOUND);
    }

    /** Returns the control with this id, without its menu. Returns empty on EINVAL. */
    Optional<ControlInfo> exact(int id) throws DriverException {
        return query(id, 0).filter(found -> found.id() == id);
    }

    /** Queries a known control again. This happens on every write, so an unchanged answer is not decoded again. */
    ControlInfo requery(int id) throws DriverException {
        if (!extended || !askExtended(id)) {
            return withMenu(exact(id).orElseThrow(Errno.EINVAL::failure));
        }
        Answer answer = answers.get(id);
        if (answer == null || !extendedQuery.has(answer.variablePart())) {
            answer = new Answer(extendedQuery.variablePart(), fromExtended(extendedQuery.answer()));
            Limits.payloadBytes(answer.info().shape());
            answers.put(id, answer);
        }
        return withMenu(answer.info());
    }

    /** Returns the description with its menu, if it has one. */
    ControlInfo withMenu(ControlInfo info) throws DriverException {
        Range range = info.range().orElse(null);
        if (range == null || !info.type().isMenu()) {
            return info;
        }
        Limits.checkMenu(range);
        Structs.V4l2Querymenu struct = headers.querymenu;
        List<MenuItem> items = new ArrayList<>();
        for (long index = Math.max(0, range.minimum());
                index <= Math.min(range.maximum(), Integer.MAX_VALUE);
                index++) {
            ByteBuffer item =
                    node.argument(struct.size()).putInt(struct.id, info.id()).putInt(struct.index, (int) index);
            int errno = node.attempt(headers.vidiocQuerymenu);
            if (errno != Errno.ENOTTY.code() && found(errno)) {
                items.add(
                        info.type() == ControlType.MENU
                                ? MenuItem.named(index, NativeBuffer.string(item, struct.name, Structs.NAME_BYTES))
                                : MenuItem.numbered(index, item.getLong(struct.name)));
            }
        }
        return new ControlInfo(
                info.id(), info.name(), info.typeCode(), info.flags(), info.range(), info.shape(), items);
    }

    private Optional<ControlInfo> query(int id, int extendedFlags) throws DriverException {
        if (extended) {
            boolean found = askExtended(id | extendedFlags);
            if (extended) {
                return found ? Optional.of(fromExtended(extendedQuery.answer())) : Optional.empty();
            }
        }
        ByteBuffer answer = node.argument(headers.queryctrl.size()).putInt(headers.queryctrl.id, id);
        return found(node.attempt(headers.vidiocQueryctrl)) ? Optional.of(fromPlain(answer)) : Optional.empty();
    }

    private boolean askExtended(int id) throws DriverException {
        int errno = extendedQuery.attempt(id);
        extended = errno != Errno.ENOTTY.code();
        return extended && found(errno);
    }

    private static boolean found(int errno) throws DriverException {
        if (errno != 0 && errno != Errno.EINVAL.code()) {
            throw Errno.failure(errno);
        }
        return errno == 0;
    }

    private ControlInfo fromExtended(ByteBuffer answer) {
        Structs.V4l2QueryExtCtrl struct = headers.queryExtCtrl;
        int type = answer.getInt(struct.type);
        List<Integer> dimensions = new ArrayList<>();
        for (int i = 0; i < Math.min(answer.getInt(struct.nrOfDims), Defines.V4L2_CTRL_MAX_DIMS); i++) {
            dimensions.add(answer.getInt(struct.dims + 4 * i));
        }
        return new ControlInfo(
                answer.getInt(struct.id),
                NativeBuffer.string(answer, struct.name, Structs.NAME_BYTES),
                type,
                answer.getInt(struct.flags),
                range(
                        ControlType.of(type),
                        answer.getLong(struct.minimum),
                        answer.getLong(struct.maximum),
                        answer.getLong(struct.step),
                        answer.getLong(struct.defaultValue)),
                new Shape(dimensions, answer.getInt(struct.elems), answer.getInt(struct.elemSize)),
                List.of());
    }

    private ControlInfo fromPlain(ByteBuffer answer) {
        Structs.V4l2Queryctrl struct = headers.queryctrl;
        int code = answer.getInt(struct.type);
        ControlType type = ControlType.of(code);
        int maximum = answer.getInt(struct.maximum);
        return new ControlInfo(
                answer.getInt(struct.id),
                NativeBuffer.string(answer, struct.name, Structs.NAME_BYTES),
                code,
                answer.getInt(struct.flags) | (type == ControlType.STRING ? ControlFlag.HAS_PAYLOAD.bit() : 0),
                // This struct has no room for a 64-bit range, and holds zeros in its place.
                type == ControlType.INTEGER64
                        ? Optional.empty()
                        : range(
                                type,
                                answer.getInt(struct.minimum),
                                maximum,
                                Integer.toUnsignedLong(answer.getInt(struct.step)),
                                answer.getInt(struct.defaultValue)),
                switch (type) {
                    case STRING -> Shape.single(maximum + 1);
                    case INTEGER64 -> Shape.single(8);
                    default -> INT32;
                },
                List.of());
    }

    private static Optional<Range> range(ControlType type, long minimum, long maximum, long step, long defaultValue) {
        return switch (type) {
            case INTEGER, BOOLEAN, MENU, INTEGER64, STRING, INTEGER_MENU, U8, U16, U32 ->
                Optional.of(new Range(minimum, maximum, step, defaultValue));
            // uvcvideo sign-extends a mask that has bit 31 set.
            case BITMASK ->
                Optional.of(new Range(
                        minimum, Scalars.widen(type, (int) maximum), step, Scalars.widen(type, (int) defaultValue)));
            default -> Optional.empty();
        };
    }
}
