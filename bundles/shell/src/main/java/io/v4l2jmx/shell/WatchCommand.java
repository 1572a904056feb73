package io.v4l2jmx.shell;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlEvent;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlListener;
import io.v4l2jmx.api.ControlRegistry;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.DeviceState;
import io.v4l2jmx.internal.concurrent.Mailbox;
import io.v4l2jmx.internal.osgi.ListenerProperties;
import io.v4l2jmx.internal.osgi.Publisher;
import io.v4l2jmx.internal.text.DeviceLookup;
import io.v4l2jmx.internal.text.Difference;
import io.v4l2jmx.internal.text.Quotes;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** The {@code watch} command, which prints changes of a device's controls until it is stopped. */
final class WatchCommand {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss.SSS");
    private static final long POLL_MILLIS = 100;

    private final ControlRegistry registry;
    private final Publisher<ControlListener> publisher;

    WatchCommand(ControlRegistry registry, Publisher<ControlListener> publisher) {
        this.registry = registry;
        this.publisher = publisher;
    }

    void run(Command.Call call) throws ControlException {
        Device device = DeviceLookup.find(registry, call.words().get(0));
        List<String> keys = ControlCommands.findControls(device, call.wordsFrom(1)).stream()
                .map(Control::key)
                .toList();
        // Both shells redirect System.out per thread, so the listener only queues lines, and the command's thread
        // prints them.
        BlockingQueue<String> lines = new LinkedBlockingQueue<>(Mailbox.CAPACITY);
        AtomicBoolean watching = new AtomicBoolean(true);
        Publisher.Publication listener =
                publisher.publish(event -> enqueue(event, lines, watching), ListenerProperties.to(device, keys));
        InputStream keyboard = call.keyboard().orElse(null);
        try {
            call.out()
                    .println("Watching " + Quotes.printable(device.info().node()) + "; press "
                            + (keyboard == null ? "Ctrl-C" : "Enter") + " to stop.");
            // checkError also flushes the output. It is the only way to notice that a remote terminal has disconnected,
            // because the shell does not interrupt the command then.
            while (!call.out().checkError() && (keyboard == null || keyboard.available() == 0)) {
                Optional.ofNullable(lines.poll(POLL_MILLIS, TimeUnit.MILLISECONDS))
                        .ifPresent(call.out()::println);
                if (lines.isEmpty() && device.state() == DeviceState.GONE) {
                    throw new ControlException(
                            ControlException.Reason.DEVICE_GONE,
                            Quotes.printable(device.info().node()) + ": device gone");
                }
            }
        } catch (InterruptedException | IOException stopped) {
            call.out().println();
        } finally {
            watching.set(false);
            listener.withdraw();
        }
    }

    /**
     * Queues the lines for an event. If the terminal is slow and the queue is full, this blocks instead of dropping
     * lines; the registry merges the changes that pile up meanwhile.
     */
    private static void enqueue(ControlEvent event, BlockingQueue<String> lines, AtomicBoolean watching) {
        for (Difference difference : Difference.in(event)) {
            String line =
                    TIME.format(LocalTime.now(ZoneId.systemDefault())) + " " + difference.describe(event.control());
            while (watching.get() && !lines.offer(line)) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            }
        }
    }
}
