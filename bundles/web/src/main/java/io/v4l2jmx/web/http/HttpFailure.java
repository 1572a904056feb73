package io.v4l2jmx.web.http;

import org.jspecify.annotations.Nullable;

/** A request that is answered with an error. */
public final class HttpFailure extends Exception {
    private static final long serialVersionUID = 1;

    private final int status;
    private final String reason;

    /** Creates the failure from its HTTP status, and the reason and message of its JSON form. */
    public HttpFailure(int status, String reason, @Nullable String message) {
        super(message);
        this.status = status;
        this.reason = reason;
    }

    /** Returns the failure for a request that is not understood. */
    public static HttpFailure badRequest(@Nullable String message) {
        return new HttpFailure(400, "USAGE", message);
    }

    int status() {
        return status;
    }

    String reason() {
        return reason;
    }
}
