package io.v4l2jmx.internal.command;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;

/** The service through which a command gets the links to the web page. */
public interface WebLinks {
    /** What a token allows. */
    enum Role {
        MANAGER,
        VIEWER;

        /** Returns the role's name in commands, files and JSON. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Returns the page's address with the role's token; empty if the server is not listening. */
    Optional<String> link(Role role);

    /** Replaces the role's token, and ends the event streams that used it. */
    void renew(Role role) throws IOException;
}
