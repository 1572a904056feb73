package io.v4l2jmx.api;

/** The limits of a control whose value is no number, such as a rectangle.
 *
 * @param minimum the smallest value
 * @param maximum the largest value
 * @since 1.1
 */
public record Bounds(Value minimum, Value maximum) {}
