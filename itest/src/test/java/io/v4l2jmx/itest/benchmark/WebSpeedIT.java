package io.v4l2jmx.itest.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.itest.Beans;
import io.v4l2jmx.itest.Build;
import io.v4l2jmx.itest.Program;
import io.v4l2jmx.itest.Shipped;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The web API on this machine, with a simulated camera, so that the figures are the server's own. */
class WebSpeedIT extends Benchmark {
    private static final int PAGES = 100;
    private static final int ROUNDS = 6000;

    private int port;
    private String token;

    @Test
    void web() throws Exception {
        Path home = Build.scratch("web");
        Build.drop(home.resolve("etc/io.v4l2jmx.linux.cfg"), "exclude = *\n");
        port = Build.freePort();
        try (Program service = Program.start(
                home,
                "sh",
                "-c",
                "exec %s -jar %s --home . --demo --web %s".formatted(Shipped.java(Build.JAVA), Build.JAR, port))) {
            service.awaitOutput("token=");
            token = service.output().replaceFirst("(?s).*token=(\\w+).*", "$1");
            long[] device = new long[ROUNDS];
            long[] constant = new long[ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                device[round] = get("/api/devices/sim-demo");
                constant[round] = get("/icon.svg");
            }
            report.times(
                    "`GET` of a device with 21 controls, its read included, beside a constant answer",
                    Report.median(device),
                    Report.median(constant),
                    2);
            try (Beans beans = Beans.attach(service.process().pid())) {
                pages(beans);
            }
        }
    }

    private void pages(Beans beans) throws Exception {
        List<BufferedReader> streams = new ArrayList<>();
        for (int page = 0; page < PAGES; page++) {
            streams.add(new BufferedReader(
                    new InputStreamReader(open("/api/events?device=sim-demo"), StandardCharsets.UTF_8)));
            get("/api/devices/sim-demo");
        }
        long[] times = new long[50];
        for (int change = 0; change < times.length; change++) {
            long start = System.nanoTime();
            beans.set("sim-demo", "contrast", change);
            streams.forEach(stream -> assertThat(stream.lines().anyMatch(line -> line.equals("event: change")))
                    .isTrue());
            times[change] = System.nanoTime() - start;
        }
        MemoryMXBean memory = ManagementFactory.getPlatformMXBean(beans.server(), MemoryMXBean.class);
        memory.gc();
        report.fact(
                "Live heap with 100 open pages, under `-Xmx64m`",
                (memory.getHeapMemoryUsage().getUsed() >> 20) + " MiB");
        report.fact("A change reaches all 100", Report.time(Report.median(times)));
    }

    private long get(String path) throws IOException {
        long start = System.nanoTime();
        try (InputStream body = open(path)) {
            body.readAllBytes();
        }
        return System.nanoTime() - start;
    }

    private InputStream open(String path) throws IOException {
        HttpURLConnection connection = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + port + path).toURL().openConnection();
        connection.setRequestProperty("Authorization", "Bearer " + token);
        return connection.getInputStream();
    }
}
