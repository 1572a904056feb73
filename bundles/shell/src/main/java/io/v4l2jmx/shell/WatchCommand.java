package io.v4l2jmx.shell;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlEvent;
import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlListener;
import io.v4l2jmx.api.ControlRegistry;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.DeviceState;
import io.v4l2jmx.internal.command.Terminal;
import io.v4l2jmx.internal.concurrent.Mailbox;
import io.v4l2jmx.internal.json.DeviceJson;
import io.v4l2jmx.internal.json.Json;
import io.v4l2jmx.internal.osgi.ListenerProperties;
import io.v4l2jmx.internal.osgi.Publisher;
import io.v4l2jmx.internal.text.DeviceLookup;
import io.v4l2jmx.internal.text.Difference;
import io.v4l2jmx.internal.text.Quotes;
import java.io.IOException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** The {@code watch} command, which prints changes of a device's controls until it is stopped. */
final class WatchCommand {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss.SSS");
    private static final long POLL_MILLIS = 100;
    private static final int MAX_WATCHES = 32;

    private final ControlRegistry registry;
    private final Publisher<ControlListener> publisher;
    private final Semaphore places = new Semaphore(MAX_WATCHES);

    WatchCommand(ControlRegistry registry, Publisher<ControlListener> publisher) {
        this.registry = registry;
        this.publisher = publisher;
    }

    void run(Command.Call call) throws ControlException {
        Device device = DeviceLookup.find(registry, call.words().get(0));
        List<String> keys = ValueCommands.findControls(device, call.wordsFrom(1)).stream()
                .map(Control::key)
                .toList();
        if (!places.tryAcquire()) {
            throw new CommandFailure("BUSY", MAX_WATCHES + " watches are running, which is the limit");
        }
        // Both shells redirect System.out per thread, so the listener only queues lines, and the command's thread
        // prints them.
        BlockingQueue<String> lines = new LinkedBlockingQueue<>(Mailbox.CAPACITY);
        AtomicBoolean watching = new AtomicBoolean(true);
        Publisher.Publication listener = publisher.publish(
                event -> enqueue(format(event, call.json()), lines, watching), ListenerProperties.to(device, keys));
        try {
            print(lines, device, call.terminal());
        } catch (InterruptedException stopped) {
            call.terminal().err().println();
        } catch (IOException e) {
            throw CommandFailure.usage("watch cannot run: " + e.getMessage());
        } finally {
            watching.set(false);
            places.release();
            listener.withdraw();
        }
    }

    private static void print(BlockingQueue<String> lines, Device device, Terminal terminal)
            throws ControlException, IOException, InterruptedException {
        String node = Quotes.printable(device.info().node());
        terminal.err().println("Watching " + node + "; press " + terminal.beginStoppable() + " to stop.");
        // checkError also flushes the output.
        while (!terminal.out().checkError() && !terminal.isStopped()) {
            Optional.ofNullable(lines.poll(POLL_MILLIS, TimeUnit.MILLISECONDS)).ifPresent(terminal.out()::println);
            if (lines.isEmpty() && device.state() == DeviceState.GONE) {
                throw new ControlException(ControlException.Reason.DEVICE_GONE, node + ": device gone");
            }
        }
    }

    private static List<String> format(ControlEvent event, boolean json) {
        if (json) {
            return List.of(Json.write(DeviceJson.change(event)));
        }
        String time = TIME.format(LocalTime.now(ZoneId.systemDefault()));
        return Difference.in(event).stream()
                .map(difference -> time + " " + difference.describe(event.control()))
                .toList();
    }

    /** If the terminal is slow and the queue is full, this blocks instead of dropping lines. The registry merges the changes that pile up meanwhile. */
    private static void enqueue(List<String> fresh, BlockingQueue<String> lines, AtomicBoolean watching) {
        for (String line : fresh) {
            while (watching.get() && !lines.offer(line)) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            }
        }
    }
}
