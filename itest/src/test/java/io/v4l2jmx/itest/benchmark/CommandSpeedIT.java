package io.v4l2jmx.itest.benchmark;

import io.v4l2jmx.itest.Build;
import io.v4l2jmx.itest.Program;
import io.v4l2jmx.itest.Shipped;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** One command against a running service, beside an empty {@code main}. It runs on this machine, since no driver is involved. */
class CommandSpeedIT extends Benchmark {
    private static final int ROUNDS = 60;

    @Test
    void command() throws Exception {
        Path home = Build.scratch("command");
        Build.drop(home.resolve("etc/io.v4l2jmx.linux.cfg"), "exclude = *\n");
        Program.run(home, "sh", "-c", packaged("archive-classes", home));
        String script = packaged("v4l2-jmx", home);
        String empty = script.replace(
                        Build.JAR.toString(),
                        Build.ROOT.resolve("itest/target/test-classes").toString())
                .replace("io.v4l2jmx.launcher.ServiceCommand", EmptyMain.class.getName())
                .replaceFirst("-XX:SharedArchiveFile=\\S+", "");
        List<List<String>> commands = List.of(
                List.of("sh", "-c", script, "v4l2-jmx", "get", "sim-demo", "gain"),
                List.of("sh", "-c", empty),
                List.of(Build.JAVA, "-jar", Build.JAR.toString(), "--home", home.toString(), "get", "sim-demo", "gain"),
                List.of(
                        Build.JAVA,
                        "-cp",
                        Build.ROOT.resolve("itest/target/test-classes").toString(),
                        EmptyMain.class.getName()));
        long[][] times = new long[commands.size()][ROUNDS];
        try (Program service = Program.start(home, Build.JAVA, "-jar", Build.JAR.toString(), "--home", ".", "--demo")) {
            service.awaitOutput("jconsole");
            for (int round = 0; round < ROUNDS; round++) {
                for (int i = 0; i < commands.size(); i++) {
                    long start = System.nanoTime();
                    Program.run(home, commands.get(i).toArray(String[]::new));
                    times[i][round] = System.nanoTime() - start;
                }
            }
        }
        report.times(
                "`v4l2-jmx get`, beside an empty main with the same flags",
                Report.median(times[0]),
                Report.median(times[1]),
                2);
        report.times(
                "`java -jar v4l2-jmx.jar get`, beside an empty main, both without flags",
                Report.median(times[2]),
                Report.median(times[3]),
                2);
    }

    /** Returns one of the Debian package's scripts, with its paths changed to this build's. */
    private static String packaged(String script, Path home) throws IOException {
        return Shipped.adapted(
                "felix/src/deb/" + script,
                Map.of(
                        "/usr/bin/java", Build.JAVA,
                        "/usr/share/v4l2-jmx/v4l2-jmx.jar", Build.JAR.toString(),
                        "/var/lib/v4l2-jmx", home.toString(),
                        "/var/cache/v4l2-jmx-classes", home.resolve("classes").toString()));
    }
}
