package io.v4l2jmx.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A control's description, exactly as the driver reports it: the range may be invalid, and the type or a flag may be
 * unknown.
 *
 * @param id the kernel's id
 * @param name the display name, which comes from the hardware and may hold any character
 * @param typeCode the kernel's code for the {@link #type()}
 * @param flags the kernel's bits; see {@link #has}
 * @param range empty if the type has no range, or if an old driver cannot report a 64-bit range
 * @param shape the size of the value
 * @param menu a menu's items in ascending order of index, without the indexes that the driver skips; empty for other
 *     types
 */
public record ControlInfo(
        int id, String name, int typeCode, int flags, Optional<Range> range, Shape shape, List<MenuItem> menu) {

    /** Copies the menu. */
    public ControlInfo {
        menu = List.copyOf(menu);
    }

    /** Returns the type, which may be {@link ControlType#UNKNOWN}. */
    public ControlType type() {
        return ControlType.of(typeCode);
    }

    /** Returns whether a flag is set. */
    public boolean has(ControlFlag flag) {
        return (flags & flag.bit()) != 0;
    }

    /** Returns the flags as {@code v4l2-ctl} names them. Unknown bits come last, as one hex number. */
    public List<String> flagNames() {
        List<String> names = new ArrayList<>();
        int unknown = flags;
        for (ControlFlag flag : ControlFlag.values()) {
            if (has(flag)) {
                names.add(flag.label());
                unknown &= ~flag.bit();
            }
        }
        if (unknown != 0) {
            names.add("0x%08x".formatted(unknown));
        }
        return List.copyOf(names);
    }

    /** Returns whether there is a value to read. */
    public boolean isReadable() {
        return !has(ControlFlag.WRITE_ONLY) && typeCode != ControlType.BUTTON.code();
    }

    /** Returns whether the control can ever be written. It may still be inactive or busy now. */
    public boolean isWritable() {
        return !has(ControlFlag.READ_ONLY);
    }

    /** Returns which kind of {@link Value} the control holds. */
    public ValueKind kind() {
        ValueKind element = type().kind();
        if (shape.dimensions().isEmpty()) {
            return element == ValueKind.BYTES && !has(ControlFlag.HAS_PAYLOAD) ? ValueKind.INTEGER : element;
        }
        return element.isScalar() ? ValueKind.ARRAY : ValueKind.BYTES;
    }

    /** Finds a menu's item by its index. */
    public Optional<MenuItem> item(long index) {
        return menu.stream().filter(item -> item.index() == index).findFirst();
    }
}
