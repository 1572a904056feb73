package io.v4l2jmx.shell;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ProfileException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The definition of one command, independent of the shell that runs it.
 *
 * @param name its name in the scope {@code v4l2}
 * @param description one sentence for the help
 * @param arguments the kinds of its arguments, in order
 * @param required how many of the arguments are mandatory
 * @param body the code that it runs
 */
record Command(String name, String description, List<Argument> arguments, int required, Body body) {
    static final String SCOPE = "v4l2";

    /** A kind of argument, for help and for completion. */
    enum Argument {
        DEVICE("DEVICE", "a node, its path, a link such as /dev/v4l/by-id/..., or a StableId"),
        PROFILE("NAME", "a profile's name"),
        CONTROLS("CONTROL...", "keys, display names or ids"),
        ASSIGNMENTS("KEY=VALUE...", "as for v4l2-ctl -c; quote a value with commas, braces or parentheses");

        private final String label;
        private final String help;

        Argument(String label, String help) {
            this.label = label;
            this.help = help;
        }

        boolean repeats() {
            return label.endsWith("...");
        }
    }

    /** The code that a command runs. */
    interface Body {
        void run(Call call) throws ControlException, ProfileException;
    }

    /**
     * One invocation of a command.
     *
     * @param words the arguments, with their quotes restored
     * @param keyboard the input that a long-running command polls to learn when to stop; empty if the shell instead
     *     interrupts the command's thread on Ctrl-C
     * @param out where the command prints
     */
    record Call(List<String> words, Optional<InputStream> keyboard, PrintStream out) {
        List<String> wordsFrom(int index) {
            return words.subList(Math.min(index, words.size()), words.size());
        }
    }

    /**
     * Runs the command. Failures are thrown as IllegalArgumentException, because both shells print its one-line message
     * without a stack trace.
     */
    void run(List<?> given, Optional<InputStream> keyboard, PrintStream out) {
        List<String> words = QuotedArguments.of(given);
        if (words.contains("--help")) {
            out.println(help());
            return;
        }
        if (words.size() < required
                || (words.size() > arguments.size() && argumentAt(words.size()).isEmpty())) {
            throw new IllegalArgumentException("usage: " + usage());
        }
        try {
            body.run(new Call(words, keyboard, out));
        } catch (ControlException | ProfileException e) {
            throw new IllegalArgumentException(e.getMessage());
        } finally {
            out.flush();
        }
    }

    /** Returns the kind of the argument at an index; empty if the command takes no argument there. */
    Optional<Argument> argumentAt(int index) {
        return index < arguments.size()
                ? Optional.of(arguments.get(index))
                : arguments.stream().filter(Argument::repeats).findFirst();
    }

    String usage() {
        return IntStream.range(0, arguments.size())
                .mapToObj(i -> i < required ? " " + arguments.get(i).label : " [" + arguments.get(i).label + "]")
                .collect(Collectors.joining("", SCOPE + ":" + name, ""));
    }

    private String help() {
        return arguments.stream()
                .map(argument -> "\n  %-13s %s".formatted(argument.label, argument.help))
                .collect(Collectors.joining("", usage() + "\n" + description, ""));
    }
}
