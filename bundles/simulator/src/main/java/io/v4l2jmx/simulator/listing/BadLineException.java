package io.v4l2jmx.simulator.listing;

/** Thrown for a line that cannot be parsed. */
final class BadLineException extends Exception {
    private static final long serialVersionUID = 1;

    BadLineException(String cause) {
        super(cause);
    }
}
