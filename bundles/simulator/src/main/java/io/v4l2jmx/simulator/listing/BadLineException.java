package io.v4l2jmx.simulator.listing;

/** A line that cannot be understood. */
final class BadLineException extends Exception {
    private static final long serialVersionUID = 1;

    BadLineException(String cause) {
        super(cause);
    }
}
