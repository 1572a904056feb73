package io.v4l2jmx.launcher;

import io.v4l2jmx.internal.home.HomeLock;
import io.v4l2jmx.internal.home.HomePath;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleException;

/** The command line of {@code java -jar v4l2-jmx.jar}. */
public final class Main {
    private static final String USAGE = """
            Usage: java -jar v4l2-jmx.jar [--home DIR] [--demo] [--console | --no-console]

            Publishes the controls of every V4L2 device as MBeans, until Ctrl-C or SIGTERM.
            It opens no network port; attach with `jconsole PID`.

              --home DIR    the folder for etc/, profiles/, simulated/ and bundles/
                            (default: -Dv4l2.home, or else ~/.v4l2-jmx)
              --demo        plug in a simulated camera if no camera is found
              --console     run the commands on standard input, then stop; the status is 1 if any failed
              --no-console  offer no console, even in a terminal
              --help        print this text
              --version     print the version
            """;

    private Main() {}

    /** Runs the product. Exits with 2 on a wrong argument, and with 1 if it cannot start. */
    public static void main(String[] arguments) throws InterruptedException, ReflectiveOperationException {
        if (UnsafeHidingClassLoader.isNeeded()) {
            UnsafeHidingClassLoader.rerun(arguments);
            return;
        }
        Map<String, String> properties = new HashMap<>();
        if (Terminal.isInForeground()) {
            properties.put("v4l2.console", "terminal");
        }
        Deque<String> rest = new ArrayDeque<>(List.of(arguments));
        while (!rest.isEmpty()) {
            String argument = rest.remove();
            switch (argument) {
                case "--help", "-h" -> exit(0, USAGE.strip());
                case "--version" ->
                    exit(0, "v4l2-jmx " + Main.class.getPackage().getImplementationVersion());
                case "--demo" -> properties.put("v4l2.demo", "true");
                case "--console" -> properties.putIfAbsent("v4l2.console", "script");
                case "--no-console" -> properties.remove("v4l2.console");
                case "--home" -> {
                    if (rest.isEmpty()) {
                        exit(2, "--home needs a folder");
                    }
                    properties.put(HomePath.PROPERTY, rest.remove());
                }
                default -> exit(2, "unknown argument '" + argument + "'; see --help");
            }
        }
        try {
            FelixContainer.run(properties);
        } catch (HomeLock.HeldException e) {
            exit(1, String.valueOf(e.getMessage()));
        } catch (IOException | BundleException e) {
            exit(1, "cannot start: " + e);
        }
    }

    private static void exit(int status, String message) {
        if (status == 0) {
            System.out.println(message);
        } else {
            System.err.println("v4l2-jmx: " + message);
        }
        System.exit(status);
    }
}
