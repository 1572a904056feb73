package io.v4l2jmx.internal.log;

import java.util.List;

/** Keeps a list of problems, and logs each one when it joins the list. */
public final class ProblemLog {
    private final Log log;
    private volatile List<String> problems = List.of();

    /** Creates an empty list that logs to this log. */
    public ProblemLog(Log log) {
        this.log = log;
    }

    /** Replaces the list. */
    public synchronized void update(List<String> now) {
        now.stream().filter(problem -> !problems.contains(problem)).forEach(problem -> log.error("{}", problem));
        problems = List.copyOf(now);
    }

    /** Returns the list. */
    public List<String> problems() {
        return problems;
    }
}
