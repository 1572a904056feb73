package io.v4l2jmx.itest.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.v4l2jmx.itest.Beans;
import io.v4l2jmx.itest.Build;
import io.v4l2jmx.itest.Jdks;
import io.v4l2jmx.itest.Program;
import io.v4l2jmx.itest.Shipped;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.management.Notification;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each packaging as a user gets it. */
@Tag("deployment")
class PackagingIT {
    @Test
    void theJarExplainsItself() throws Exception {
        Path folder = Build.scratch("help");
        assertThat(Program.run(folder, Build.JAVA, "-jar", Build.JAR.toString(), "--version"))
                .isEqualTo("v4l2-jmx " + Build.VERSION + "\n");
        assertThat(Program.run(folder, Build.JAVA, "-jar", Build.JAR.toString(), "--help"))
                .contains("Usage:", "--home DIR");
        try (Program wrong = Program.start(folder, Build.JAVA, "-jar", Build.JAR.toString(), "--frob")) {
            assertThat(wrong.status()).isEqualTo(2);
            assertThat(wrong.output()).contains("unknown argument '--frob'");
        }
    }

    @Test
    void theJarOpensNoPortOutlivesItsInputAndStopsCleanly() throws Exception {
        try (FelixJar jar = FelixJar.start()) {
            jar.program.process().getOutputStream().close();
            assertThat(jar.program.output()).contains("No camera found, so a simulated one is plugged in.", "sim-demo");
            assertThat(jar.program.listeningAddresses()).isEmpty();
            try (Beans beans = jar.attach()) {
                assertThat(jar.program.listeningAddresses())
                        .as("the local agent, once attached")
                        .isNotEmpty();
                assertThat(beans.get("sim-demo", "Simulated")).isEqualTo(true);
            }
            jar.program.process().destroy();
            assertThat(jar.program.status()).isEqualTo(128 + 15);
            assertThat(jar.program.output()).contains("sim-demo: gone").doesNotContain("WARN", "ERROR", "Exception");
            assertThat(jar.home).isDirectoryNotContaining("glob:**/v4l2-jmx-cache-*");
        }
    }

    @Test
    void theJarFollowsItsConfigurationFilesAndClearsAKilledRunsCache() throws Exception {
        Path home;
        try (FelixJar killed = FelixJar.start()) {
            home = killed.home;
            killed.program.process().destroyForcibly().waitFor();
        }
        try (FelixJar jar = new FelixJar(home, Build.JAVA);
                Beans beans = jar.attach()) {
            assertThat(home.toFile().list())
                    .filteredOn(name -> name.startsWith("v4l2-jmx-cache-"))
                    .hasSize(1);
            Path file = Build.drop(home.resolve("etc/io.v4l2jmx.jmx.cfg"), "\ufeffmenu.items = off \r\n");
            Build.eventually(() -> assertThat(beans.query("v4l2:item=*,*")).isEmpty());
            Files.delete(file);
            Build.eventually(() -> assertThat(beans.query("v4l2:item=*,*")).hasSize(8));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            showLogName=false   | '\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d '
            dateTimeFormat=yyyy | '\\d{4} '
            showDateTime=false  | ''
            """)
    void theJarDatesItsLogUnlessToldOtherwise(String setting, String date) throws Exception {
        try (FelixJar jar = FelixJar.start("-Dorg.slf4j.simpleLogger." + setting)) {
            Build.eventually(
                    () -> assertThat(jar.program.output()).containsPattern("(?m)^" + date + "INFO sim-demo: "));
        }
    }

    @Test
    void theJarRunsWithoutWarningsOnJdk25() throws Exception {
        Map.Entry<Integer, String> newest = Jdks.installed().lastEntry();
        assumeTrue(newest.getKey() >= 25, "no JDK 25 or later is installed beside this one");
        try (FelixJar jar = new FelixJar(
                        Build.scratch("jdk"),
                        newest.getValue(),
                        Shipped.jvmFlags().split(" "));
                Beans beans = jar.attach()) {
            // A character device, so that JNA is loaded.
            Files.createSymbolicLink(jar.home.resolve("dev/video0"), Path.of("/dev/null"));
            beans.call(Beans.REGISTRY, "rescan");
            assertThat(Path.of("/proc/" + jar.program.process().pid() + "/maps"))
                    .content()
                    .contains("jna");
            List<Notification> heard = beans.listen("sim-demo/gain");
            beans.set("sim-demo", "gain", 1);
            Build.eventually(() -> assertThat(heard).hasSize(1));
            assertThat(jar.program.output()).doesNotContainIgnoringCase("WARN", "ERROR");
        }
    }

    @Test
    void theKarInstallsIntoAStockKarafThatIsOfflineAndBringsItsRules() throws Exception {
        try (Karaf karaf = new Karaf(Build.TOOLS.resolve("apache-karaf.tar.gz"))) {
            karaf.addUsers();
            Files.copy(Build.KAR, karaf.base.resolve("deploy/v4l2-jmx.kar"));
            try (Beans beans = karaf.start()) {
                assertThat(beans.call("sim-demo", "set", "gain=3")).isEqualTo("gain=3");
            }
            karaf.run("admin", "feature:install v4l2-jmx-guard", true);
            assertThat(karaf.base.resolve("data/log/karaf.log"))
                    .as("installing restarts nothing")
                    .content()
                    .doesNotContain("Refreshing bundles");
            for (String role : List.of("viewer", "manager")) {
                try (Beans beans = karaf.login(role, "secret")) {
                    Roles.assertAccess(beans, true, role.equals("manager"));
                    assertThat(Roles.mayCreate(beans)).as(role).isFalse();
                }
            }
        }
    }

    @Test
    void theAssemblyRunsOfflineAndListensOnLoopbackAlone() throws Exception {
        try (Karaf karaf = new Karaf(Build.ASSEMBLY)) {
            // Attaching would open the JDK's local agent, which binds every address and turns other hosts away itself.
            karaf.program =
                    Program.start(karaf.base, karaf.base.resolve("bin/karaf").toString(), "server");
            Build.eventually(() -> assertThat(karaf.program.listeningAddresses())
                    .anyMatch(address -> address.endsWith(":%04X".formatted(karaf.sshPort))));
            Build.eventually(() -> assertThat(karaf.base.resolve("data/log/karaf.log"))
                    .content()
                    .contains("sim-demo: found"));
            assertThat(karaf.program.listeningAddresses()).allMatch(address -> address.contains("0100007F:"));
        }
    }
}
