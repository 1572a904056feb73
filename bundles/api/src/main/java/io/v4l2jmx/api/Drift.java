package io.v4l2jmx.api;

/**
 * A control whose value differs from the value in its profile. A value that the driver merely rounded to its step does
 * not count as drift.
 *
 * @param control the control
 * @param wanted the profile's value
 * @param actual the device's value
 */
public record Drift(Control control, Value wanted, Value actual) {}
