package io.v4l2jmx.itest.kernel;

import static io.v4l2jmx.itest.Build.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.itest.Beans;
import io.v4l2jmx.itest.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.ListenerNotFoundException;
import javax.management.Notification;
import javax.management.NotificationListener;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Plugs a camera in and out while eight threads read, write and listen, and then looks for what was left behind. */
class SoakIT {
    private static final int MAX_WARM_UP_CYCLES = 20;

    private final AtomicLong answered = new AtomicLong();
    private final AtomicLong refused = new AtomicLong();
    private final Set<String> surprises = ConcurrentHashMap.newKeySet();
    private Lab lab;
    private Webcam webcam;

    record Counts(long descriptors, List<String> threads, int beans, int services, Map<String, Long> ownObjects) {}

    record Footprint(Counts counts, long heapKib, long nativeKib) {}

    @Test
    @Tag("kernel")
    void aShortSoakLeavesNothingBehind() throws Exception {
        soak(8);
    }

    @Test
    @Tag("soak")
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    void fiveHundredPlugCyclesLeaveNothingBehind() throws Exception {
        soak(500);
    }

    private void soak(int cycles) throws Exception {
        // A fixed, touched heap, so that resident memory moves only with native allocations.
        try (Lab booted = new Lab("amd64-6.12", "-Xms64m", "-XX:+AlwaysPreTouch")) {
            lab = booted;
            webcam = new Webcam(lab, 0, "A1");
            lab.awaitNodes("video0");
            Footprint before = cycle(Math.min(cycles / 2, MAX_WARM_UP_CYCLES));
            Footprint after = cycle(cycles);
            String report = "cycles: %s%nbefore: %s%nafter:  %s%ncalls answered: %s, refused as gone: %s%n"
                    .formatted(cycles, before, after, answered, refused);
            Files.writeString(Build.ROOT.resolve("itest/target/soak.txt"), report);

            assertThat(surprises).isEmpty();
            assertThat(answered).hasValueGreaterThan(cycles);
            assertThat(refused).hasPositiveValue();
            assertThat(after.counts()).isEqualTo(before.counts());
            assertThat(after.heapKib()).isLessThan(before.heapKib() + 512);
            assertThat(after.nativeKib()).isLessThan(before.nativeKib() + 4 * 1024);
            assertThat(lab.run("grep -E 'ERROR|Exception' /tmp/product.log || true"))
                    .isEmpty();
        }
    }

    private Footprint cycle(int cycles) throws Exception {
        AtomicBoolean running = new AtomicBoolean(true);
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try (Beans client = lab.connect()) {
            List<Notification> plugging = client.listen(Beans.REGISTRY);
            List<Future<?>> users = IntStream.range(0, 8)
                    .<Future<?>>mapToObj(seed -> threads.submit(() -> use(client, new Random(seed), running)))
                    .toList();
            for (int cycle = 1; cycle <= cycles; cycle++) {
                long answers = answered.get();
                int notifications = 2 * cycle;
                eventually(() -> assertThat(answered).hasValueGreaterThan(answers + 8));
                webcam.unplug();
                eventually(() -> assertThat(plugging).hasSize(notifications - 1));
                webcam.plug();
                eventually(() -> assertThat(plugging).hasSize(notifications));
                assertThat(plugging.get(notifications - 1).getUserData()).isEqualTo("video0");
                Files.writeString(
                        Build.ROOT.resolve("itest/target/soak.txt"), "cycle " + cycle + " of " + cycles + "\n");
            }
            running.set(false);
            for (Future<?> user : users) {
                user.get();
            }
        } finally {
            running.set(false);
            threads.shutdown();
        }
        return settle();
    }

    private void use(Beans client, Random random, AtomicBoolean running) {
        NotificationListener listener = (notification, handback) -> {};
        while (running.get()) {
            try {
                switch (random.nextInt(4)) {
                    case 0 -> client.get("video0", "contrast");
                    case 1 -> client.all("video0/auto_exposure");
                    case 2 ->
                        client.call(
                                "video0", "set", "gain=" + random.nextInt(256) + ",brightness=" + random.nextInt(64));
                    default -> {
                        client.server().addNotificationListener(Beans.name("video0/gain"), listener, null, null);
                        client.set("video0", "gain", random.nextInt(256));
                        client.server().removeNotificationListener(Beans.name("video0/gain"), listener);
                    }
                }
                answered.incrementAndGet();
            } catch (InstanceNotFoundException | ListenerNotFoundException unplugged) {
                refused.incrementAndGet();
                // Under emulation, a storm of refusals would starve the kernel's work on the next plug.
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(300));
            } catch (IOException | JMException | RuntimeException e) {
                if (String.valueOf(e.getMessage()).contains("device gone")) {
                    refused.incrementAndGet();
                } else {
                    surprises.add(e.toString());
                }
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
    }

    private Footprint settle() throws Exception {
        Beans beans = lab.beans;
        eventually(() -> assertThat(lab.openNodes()).isEmpty());
        lab.awaitIdleThreads();
        String histogram = lab.histogram();
        Map<String, Long> own = new TreeMap<>();
        Stream.of(
                        "registry.device.AttachedDevice",
                        "linux.sys.NativeBuffer",
                        "jmx.DeviceTree",
                        "internal.concurrent.Mailbox")
                .forEach(type ->
                        own.put(type.substring(type.lastIndexOf('.') + 1), instances(histogram, "io.v4l2jmx." + type)));
        return new Footprint(
                new Counts(
                        Long.parseLong(lab.run("ls -l /proc/" + lab.pid + "/fd | grep -vc socket:")),
                        beans.ownThreads(),
                        beans.query("v4l2:*").size(),
                        (int) instances(histogram, "org.apache.felix.framework.ServiceRegistrationImpl"),
                        own),
                lab.liveHeap() / 1024,
                lab.nativeKib());
    }

    private static long instances(String histogram, String type) {
        return histogram
                .lines()
                .map(line -> line.strip().split("\\s+"))
                .filter(row -> row.length > 3 && row[3].equals(type))
                .mapToLong(row -> Long.parseLong(row[1]))
                .sum();
    }
}
