package io.v4l2jmx.internal.command;

import java.io.IOException;
import java.io.PrintStream;

/** The user's side of one command. */
public interface Terminal {
    /** Returns the stream for results. */
    PrintStream out();

    /** Returns the stream for everything else. */
    PrintStream err();

    /** Begins a command that runs until it is stopped, and returns the key that stops it.
     *
     * @throws IOException if such a command cannot run here
     */
    String beginStoppable() throws IOException;

    /** Returns whether the user has stopped the command, or has gone. It does not block. */
    boolean isStopped();

    /** Returns whether only the user sees the output, so that it may hold a token. */
    default boolean isPrivate() {
        return true;
    }

    /** Returns the bytes of a file that the user has named, up to one more than the limit of 1 MiB. */
    byte[] read(String file) throws IOException;
}
