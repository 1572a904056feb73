package io.v4l2jmx.api;

import java.util.Arrays;

/** The kernel's {@code V4L2_CTRL_TYPE_*}. A class heading is not a control, so its type is not listed here. */
public enum ControlType {
    INTEGER(1, ValueKind.INTEGER),
    BOOLEAN(2, ValueKind.BOOLEAN),
    MENU(3, ValueKind.INTEGER),
    BUTTON(4, ValueKind.NONE),
    INTEGER64(5, ValueKind.INTEGER),
    STRING(7, ValueKind.TEXT),
    BITMASK(8, ValueKind.INTEGER),
    INTEGER_MENU(9, ValueKind.INTEGER),
    U8(0x100, ValueKind.INTEGER),
    U16(0x101, ValueKind.INTEGER),
    U32(0x102, ValueKind.INTEGER),
    AREA(0x106, ValueKind.AREA),
    RECT(0x107, ValueKind.RECT),
    HDR10_CLL_INFO(0x110),
    HDR10_MASTERING_DISPLAY(0x111),
    H264_SPS(0x200),
    H264_PPS(0x201),
    H264_SCALING_MATRIX(0x202),
    H264_SLICE_PARAMS(0x203),
    H264_DECODE_PARAMS(0x204),
    H264_PRED_WEIGHTS(0x205),
    FWHT_PARAMS(0x220),
    VP8_FRAME(0x240),
    MPEG2_QUANTISATION(0x250),
    MPEG2_SEQUENCE(0x251),
    MPEG2_PICTURE(0x252),
    VP9_COMPRESSED_HDR(0x260),
    VP9_FRAME(0x261),
    HEVC_SPS(0x270),
    HEVC_PPS(0x271),
    HEVC_SLICE_PARAMS(0x272),
    HEVC_SCALING_MATRIX(0x273),
    HEVC_DECODE_PARAMS(0x274),
    HEVC_EXT_SPS_ST_RPS(0x275),
    HEVC_EXT_SPS_LT_RPS(0x276),
    AV1_SEQUENCE(0x280),
    AV1_TILE_GROUP_ENTRY(0x281),
    AV1_FRAME(0x282),
    AV1_FILM_GRAIN(0x283),
    /** A vendor's type or a newer kernel's. {@link ControlInfo#typeCode()} has its code. */
    UNKNOWN(0);

    private static final ControlType[] BY_CODE = new ControlType[AV1_FILM_GRAIN.code + 1];

    static {
        Arrays.fill(BY_CODE, UNKNOWN);
        for (ControlType type : values()) {
            BY_CODE[type.code] = type;
        }
    }

    private final int code;
    private final ValueKind kind;

    ControlType(int code) {
        this(code, ValueKind.BYTES);
    }

    ControlType(int code, ValueKind kind) {
        this.code = code;
        this.kind = kind;
    }

    /** Returns the type with this code, or {@link #UNKNOWN}. */
    public static ControlType of(int code) {
        return code >= 0 && code < BY_CODE.length ? BY_CODE[code] : UNKNOWN;
    }

    /** Returns the kernel's code; 0 for {@link #UNKNOWN}. */
    public int code() {
        return code;
    }

    /** Returns whether the value is an index into {@link ControlInfo#menu()}. */
    public boolean isMenu() {
        return this == MENU || this == INTEGER_MENU;
    }

    ValueKind kind() {
        return kind;
    }
}
