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
 * One command, for any shell.
 *
 * @param name its name in the scope {@code v4l2}
 * @param description what it does
 * @param arguments what it takes, in order
 * @param required how many of those must be given
 * @param body the work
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

    /** A command's work. */
    interface Body {
        void run(Call call) throws ControlException, ProfileException;
    }

    /** One run of a command. Without a keyboard that can be polled, the shell interrupts the command on Ctrl-C. */
    record Call(List<String> words, Optional<InputStream> keyboard, PrintStream out) {
        List<String> wordsFrom(int index) {
            return words.subList(Math.min(index, words.size()), words.size());
        }
    }

    /** Runs it. A failure is an IllegalArgumentException, whose one-line message both shells print without a trace. */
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

    /** Returns what the word at an index is, if there may be one. */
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
