package io.v4l2jmx.linux.abi;

import java.util.LinkedHashMap;
import java.util.Map;

/** A C struct's layout. A subclass declares the fields in order, and gets each one's offset. */
public abstract class Struct {
    private final String cName;
    private final Abi abi;
    private final boolean packed;
    private final Map<String, Integer> offsets = new LinkedHashMap<>();
    private int end;
    private int alignment = 1;

    Struct(String cName, Abi abi, boolean packed) {
        this.cName = cName;
        this.abi = abi;
        this.packed = packed;
    }

    /** Returns {@code sizeof} the struct. */
    public final int size() {
        return align(end, alignment);
    }

    final String cName() {
        return cName;
    }

    final Map<String, Integer> offsets() {
        return offsets;
    }

    final int int8(String field) {
        return add(field, 1, 1);
    }

    final int int16(String field) {
        return add(field, 2, 2);
    }

    final int int32(String field) {
        return int32s(field, 1);
    }

    final int int32s(String field, int count) {
        return add(field, 4 * count, 4);
    }

    final int int64(String field) {
        return int64s(field, 1);
    }

    final int int64s(String field, int count) {
        return add(field, 8 * count, abi.int64Alignment());
    }

    final int chars(String field, int count) {
        return add(field, count, 1);
    }

    final int pointer(String field) {
        return add(field, abi.pointerSize(), abi.pointerSize());
    }

    private int add(String field, int size, int naturalAlignment) {
        int fieldAlignment = packed ? 1 : naturalAlignment;
        int offset = align(end, fieldAlignment);
        offsets.put(field, offset);
        end = offset + size;
        alignment = Math.max(alignment, fieldAlignment);
        return offset;
    }

    /** Rounds an offset up to a multiple. */
    public static int align(int offset, int multiple) {
        return (offset + multiple - 1) / multiple * multiple;
    }
}
