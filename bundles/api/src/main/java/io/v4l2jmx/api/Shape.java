package io.v4l2jmx.api;

import java.util.List;

/**
 * The size of a control's value.
 *
 * @param dimensions an array's extents, outermost first, or the maximum length of a dynamic array; empty for other
 *     values
 * @param elements the current number of elements; 1 if the value is not an array
 * @param elementSize the bytes in one element
 */
public record Shape(List<Integer> dimensions, int elements, int elementSize) {
    /** Copies the dimensions. */
    public Shape {
        dimensions = List.copyOf(dimensions);
    }

    /** Returns the shape of a value that is not an array. */
    public static Shape single(int elementSize) {
        return new Shape(List.of(), 1, elementSize);
    }
}
