package io.v4l2jmx.internal.command;

import java.util.List;

/** The service that runs the commands of the shell's table. */
public interface CommandRunner {
    /** The status of a command that failed. */
    int FAILURE = 1;

    /** The status of a command that was not understood. */
    int USAGE = 2;

    /** Runs a command, prints any failure, and returns its status.
     *
     * @param words the command's name and its arguments
     * @param typed the line from which a console took the words, or empty
     */
    int run(List<String> words, String typed, Terminal terminal);

    /** Returns the completions of the last word. It does no device I/O. */
    List<String> complete(List<String> words);
}
