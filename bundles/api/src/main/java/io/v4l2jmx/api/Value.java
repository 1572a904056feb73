package io.v4l2jmx.api;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A control's value. Immutable, and compared by content. {@link Control#format} gives the text form. */
public sealed interface Value {
    /** A value that is one number. */
    sealed interface Scalar extends Value {
        /** Returns the number; a boolean gives 0 or 1. */
        long asLong();
    }

    /**
     * An integer, a menu's index, or a bitmask (unsigned).
     *
     * @param value the number
     */
    record Int(long value) implements Scalar {
        @Override
        public long asLong() {
            return value;
        }
    }

    /**
     * A boolean.
     *
     * @param value whether it is on
     */
    record Bool(boolean value) implements Scalar {
        @Override
        public long asLong() {
            return value ? 1 : 0;
        }
    }

    /**
     * A string, which is UTF-8 on the device.
     *
     * @param value the text
     */
    record Text(String value) implements Value {}

    /**
     * A size.
     *
     * @param width unsigned, of 32 bits
     * @param height unsigned, of 32 bits
     */
    record Area(long width, long height) implements Value {}

    /**
     * A rectangle.
     *
     * @param left signed, of 32 bits
     * @param top signed, of 32 bits
     * @param width unsigned, of 32 bits
     * @param height unsigned, of 32 bits
     */
    record Rect(long left, long top, long width, long height) implements Value {}

    /** The numbers of an array of any dimensions, row-major. */
    final class Array implements Value {
        private final long[] elements;

        /** Copies the elements. */
        public Array(long... elements) {
            this.elements = elements.clone();
        }

        /** Returns a copy of the elements. */
        public long[] elements() {
            return elements.clone();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Array that && Arrays.equals(elements, that.elements);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(elements);
        }

        @Override
        public String toString() {
            return "Array" + Arrays.toString(elements);
        }
    }

    /** Any other struct, or an array of structs or strings, as the kernel lays it out on this machine. */
    final class Bytes implements Value {
        private final byte[] content;

        /** Copies the bytes. */
        public Bytes(byte[] content) {
            this.content = content.clone();
        }

        /** Returns a copy of the bytes. */
        public byte[] content() {
            return content.clone();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Bytes that && Arrays.equals(content, that.content);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(content);
        }

        @Override
        public String toString() {
            return "Bytes[" + HexFormat.of().formatHex(content) + "]";
        }
    }
}
