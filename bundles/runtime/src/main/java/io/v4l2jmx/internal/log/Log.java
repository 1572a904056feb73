package io.v4l2jmx.internal.log;

import io.v4l2jmx.internal.text.Quotes;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An SLF4J logger that escapes the control characters in every argument. File names, card names and error messages can
 * hold any character, and a log is read in a terminal. Checkstyle keeps the other classes from using SLF4J directly.
 */
public final class Log {
    private final Logger logger;

    private Log(Logger logger) {
        this.logger = logger;
    }

    /** Returns the log of a class. */
    public static Log of(Class<?> owner) {
        return named(owner.getName());
    }

    /** Returns the log with this name. */
    public static Log named(String name) {
        return new Log(LoggerFactory.getLogger(name));
    }

    /** Tells whether {@link #info} logs anything. */
    public boolean isInfoEnabled() {
        return logger.isInfoEnabled();
    }

    /** Logs at DEBUG. As in SLF4J, each {@code {}} takes an argument, and a last Throwable gives its stack trace. */
    public void debug(String format, @Nullable Object... arguments) {
        if (logger.isDebugEnabled()) {
            logger.debug(format, printable(arguments));
        }
    }

    /** Logs a finished line at INFO. It is not searched for placeholders. */
    public void info(String line) {
        logger.info(Quotes.printable(line));
    }

    /** Logs at INFO. */
    public void info(String format, @Nullable Object... arguments) {
        logger.info(format, printable(arguments));
    }

    /** Logs at WARN. */
    public void warn(String format, @Nullable Object... arguments) {
        logger.warn(format, printable(arguments));
    }

    /** Logs at ERROR. */
    public void error(String format, @Nullable Object... arguments) {
        logger.error(format, printable(arguments));
    }

    static Object[] printable(@Nullable Object... arguments) {
        Object[] printable = new Object[arguments.length];
        for (int i = 0; i < printable.length; i++) {
            printable[i] = arguments[i] instanceof Throwable failure
                    ? new PrintableFailure(failure, 0)
                    : Quotes.printable(String.valueOf(arguments[i]));
        }
        return printable;
    }

    /** A copy of a failure and its causes, with their messages escaped. */
    private static final class PrintableFailure extends Exception {
        private static final long serialVersionUID = 1;

        /** Causes can form a loop. */
        private static final int MAX_CAUSES = 10;

        PrintableFailure(Throwable failure, int depth) {
            super(Quotes.printable(failure.toString()));
            setStackTrace(failure.getStackTrace());
            Throwable cause = failure.getCause();
            if (cause != null && depth < MAX_CAUSES) {
                initCause(new PrintableFailure(cause, depth + 1));
            }
        }

        @Override
        @SuppressWarnings("OverrideThrowableToString") // The message already begins with the original's class.
        public String toString() {
            return String.valueOf(getMessage());
        }
    }
}
