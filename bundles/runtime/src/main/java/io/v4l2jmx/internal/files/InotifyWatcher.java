package io.v4l2jmx.internal.files;

import io.v4l2jmx.internal.concurrent.DaemonThreads;
import io.v4l2jmx.internal.concurrent.Job;
import io.v4l2jmx.internal.concurrent.Scheduler;
import io.v4l2jmx.internal.log.Log;
import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** A {@link FileWatcher} on the JDK's WatchService. All subscriptions share one inotify instance and one thread. */
public final class InotifyWatcher implements FileWatcher, AutoCloseable {
    private static final Log LOG = Log.of(InotifyWatcher.class);
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(2);

    private final String name;
    private final Scheduler scheduler;
    private final List<WatchEvent.Kind<Path>> kinds;
    private final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();
    private @Nullable WatchService service;
    private boolean closed;

    private InotifyWatcher(String name, Scheduler scheduler, List<WatchEvent.Kind<Path>> kinds) {
        this.name = name;
        this.scheduler = scheduler;
        this.kinds = kinds;
    }

    /** Returns a watcher of entries that come and go. In /dev, watching contents would report every write to a tty. */
    public static InotifyWatcher ofEntries(String name, Scheduler scheduler) {
        return new InotifyWatcher(
                name, scheduler, List.of(StandardWatchEventKinds.ENTRY_CREATE, StandardWatchEventKinds.ENTRY_DELETE));
    }

    /** Returns a watcher that also reports changes of content and of permissions. */
    public static InotifyWatcher ofContents(String name, Scheduler scheduler) {
        return new InotifyWatcher(
                name,
                scheduler,
                List.of(
                        StandardWatchEventKinds.ENTRY_CREATE,
                        StandardWatchEventKinds.ENTRY_DELETE,
                        StandardWatchEventKinds.ENTRY_MODIFY));
    }

    @Override
    public Subscription subscribe(Runnable onChange) {
        Subscriber subscriber = new Subscriber(onChange);
        subscribers.add(subscriber);
        return subscriber;
    }

    private synchronized Optional<String> replace(Subscriber subscriber, List<WatchTarget> targets) {
        Map<WatchKey, List<WatchTarget>> old = subscriber.targets;
        Map<WatchKey, List<WatchTarget>> fresh = new HashMap<>();
        Optional<String> problem = Optional.empty();
        for (WatchTarget target : closed || !subscribers.contains(subscriber) ? List.<WatchTarget>of() : targets) {
            try {
                fresh.computeIfAbsent(register(target.directory()), any -> new ArrayList<>())
                        .add(target);
            } catch (IOException | UnsupportedOperationException e) {
                problem = Optional.of(
                        "%s cannot be watched (%s); it is scanned every 2 s instead".formatted(target.directory(), e));
            }
        }
        subscriber.targets = fresh;
        old.keySet().stream()
                .filter(key -> subscribers.stream().noneMatch(each -> each.targets.containsKey(key)))
                .forEach(WatchKey::cancel);
        return problem;
    }

    private WatchKey register(Path directory) throws IOException {
        if (service == null) {
            WatchService opened = directory.getFileSystem().newWatchService();
            DaemonThreads.create("watch-" + name, () -> dispatch(opened)).start();
            service = opened;
        }
        return directory.register(service, kinds.toArray(WatchEvent.Kind<?>[]::new));
    }

    private void dispatch(WatchService events) {
        try {
            while (true) {
                WatchKey key = events.take();
                List<WatchEvent<?>> happened = key.pollEvents();
                boolean lost = !key.reset() || happened.stream().anyMatch(event -> event.context() == null);
                List<String> names = happened.stream()
                        .map(event -> String.valueOf(event.context()))
                        .toList();
                subscribers.stream()
                        .filter(each -> each.isAffected(key, lost, names))
                        .forEach(each -> each.onChange.run());
            }
        } catch (ClosedWatchServiceException | InterruptedException e) {
            LOG.debug("No longer watching {}", name);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        try {
            if (service != null) {
                service.close();
            }
        } catch (IOException e) {
            LOG.warn("The watch on {} cannot be closed", name, e);
        }
    }

    private final class Subscriber implements Subscription {
        private final Runnable onChange;
        private final Job poll;

        /** Guarded by the watcher. */
        private Map<WatchKey, List<WatchTarget>> targets = Map.of();

        Subscriber(Runnable onChange) {
            this.onChange = onChange;
            poll = new Job(scheduler, onChange);
        }

        /** {@code lost} says that events were dropped, or that the directory itself is gone. */
        boolean isAffected(WatchKey key, boolean lost, List<String> names) {
            synchronized (InotifyWatcher.this) {
                return targets.getOrDefault(key, List.of()).stream()
                        .anyMatch(target -> lost || names.stream().anyMatch(target.names()));
            }
        }

        @Override
        public Optional<String> watch(List<WatchTarget> wanted) {
            Optional<String> problem = replace(this, wanted);
            problem.ifPresentOrElse(any -> poll.requestAfter(POLL_INTERVAL), poll::cancelDelayed);
            return problem;
        }

        @Override
        public void close() {
            poll.stop();
            subscribers.remove(this);
            replace(this, List.of());
        }
    }
}
