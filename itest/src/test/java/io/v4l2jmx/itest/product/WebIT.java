package io.v4l2jmx.itest.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.itest.Build;
import io.v4l2jmx.itest.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** The web bundle in both packagings, driven by the manual's own examples. */
class WebIT {
    @Test
    void theJarLoadsNothingOfItUntilItIsConfiguredAndKeepsTheTokenOutOfTheLog() throws Exception {
        Path classes = Build.scratch("web").resolve("classes");
        try (FelixJar jar = FelixJar.start("-Xlog:class+load:file=" + classes)) {
            assertThat(classes)
                    .content()
                    .contains("io.v4l2jmx.registry.")
                    .doesNotContain("io.v4l2jmx.web.", "httpserver");
            int port = Build.freePort();

            Build.drop(jar.home.resolve("etc/io.v4l2jmx.web.cfg"), "port = " + port + "\n");

            String token = runExamples(jar.home, port);
            assertThat(jar.program.listeningAddresses())
                    .singleElement()
                    .asString()
                    .contains("0100007F:");
            assertThat(jar.program.output())
                    .contains("focus_absolute: 60 -> 50 by web manager")
                    .doesNotContain(token);
            Files.delete(jar.home.resolve("etc/io.v4l2jmx.web.cfg"));
            Build.eventually(() -> assertThat(jar.program.listeningAddresses()).isEmpty());
        }
    }

    @Test
    void karafServesItAsAFeature() throws Exception {
        try (Karaf karaf = new Karaf(Build.ASSEMBLY)) {
            int port = Build.freePort();
            karaf.addUsers();
            karaf.append("io.v4l2jmx.web.cfg", "port = " + port);
            karaf.start().close();

            karaf.run("admin", "feature:install v4l2-jmx-web", true);

            runExamples(karaf.base.resolve("etc/v4l2"), port);
        }
    }

    /** Returns the token, which it gets through the command socket. */
    private static String runExamples(Path home, int port) throws Exception {
        Path folder = Build.scratch("curl");
        AtomicReference<String> link = new AtomicReference<>();
        Build.eventually(() ->
                link.set(Program.run(folder, Build.JAVA, "-jar", Build.JAR.toString(), "--home", home.toString(), "web")
                        .strip()));
        String token = link.get().replaceFirst(".*token=", "");
        String examples =
                Files.readString(Build.ROOT.resolve("docs/web.md")).replaceFirst("(?s).*```sh\n(.*?)```.*", "$1");

        assertThat(Program.run(
                        folder,
                        "env",
                        "TOKEN=" + token,
                        "PORT=" + port,
                        "sh",
                        "-ec",
                        examples + "curl -sSf " + link.get()))
                .containsSubsequence(
                        "\"focus_absolute\":50}",
                        "\"drift\":{\"focus_absolute\":{\"wanted\":50,\"actual\":60}}",
                        "<title>");
        return token;
    }
}
