package io.v4l2jmx.api;

/**
 * Thrown when a profile cannot be found, read, written or used. The message names the profile and the cause. No data
 * has been lost.
 */
public final class ProfileException extends Exception {
    private static final long serialVersionUID = 1;

    /** Creates the exception. */
    public ProfileException(String message) {
        super(message);
    }
}
