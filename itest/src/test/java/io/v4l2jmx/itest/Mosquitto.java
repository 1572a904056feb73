package io.v4l2jmx.itest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Debian's Mosquitto on loopback, with the configuration and the access list that we ship. */
public final class Mosquitto implements AutoCloseable {
    public static final String PASSWORD = "sesame-4711";

    public final Path folder = Build.scratch("broker");
    public final int tcpPort = Build.freePort();
    public final int tlsPort = Build.freePort();
    public final int certificatePort = Build.freePort();
    private Program program;

    /** Starts it, with the logins owner and those given. Its certificate is for localhost, and client.p12 is gate-1's. */
    public Mosquitto(List<String> gateways) throws IOException, InterruptedException {
        Files.copy(Build.ROOT.resolve("features/mosquitto/v4l2.acl"), folder.resolve("v4l2.acl"));
        Files.writeString(folder.resolve("password"), PASSWORD + "\n");
        Files.write(
                folder.resolve("v4l2.passwords"),
                Stream.concat(Stream.of("owner"), gateways.stream())
                        .map(user -> user + ":" + PASSWORD)
                        .toList());
        Program.run(folder, "sh", "-ec", """
                mosquitto_passwd -U v4l2.passwords; mkdir certs; cd certs
                key='req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes'
                openssl $key -subj /CN=localhost -addext subjectAltName=DNS:localhost -keyout broker.key -out broker.pem
                openssl $key -subj /CN=gate-1 -keyout client.key -out gateways-ca.pem
                openssl pkcs12 -export -inkey client.key -in gateways-ca.pem -passout file:../password -out ../client.p12
                """);
        String conf = Shipped.adapted(
                "mosquitto/mosquitto.conf",
                Map.of("/etc/mosquitto", folder.toString(), "8883", tlsPort + " 127.0.0.1"));
        String withCertificates = conf.lines()
                .filter(line -> line.matches("certfile.*|keyfile.*|#\\w.*"))
                .map(line -> line.replace("#", ""))
                .collect(Collectors.joining("\n"));
        Files.writeString(
                folder.resolve("mosquitto.conf"),
                "user %s\n%slistener %s 127.0.0.1\nlistener %s 127.0.0.1\n%s\n"
                        .formatted(System.getProperty("user.name"), conf, tcpPort, certificatePort, withCertificates));
        start();
    }

    /** Starts it, with no retained message. */
    public void start() throws IOException {
        program = Program.start(
                folder, "sh", "-c", "ulimit -n $(ulimit -Hn); exec /usr/sbin/mosquitto -c mosquitto.conf");
        program.awaitOutput(" running");
    }

    public String url() {
        return "tcp://127.0.0.1:" + tcpPort;
    }

    /** Returns a gateway's configuration file. A later line replaces an earlier one. */
    public String configuration(String gateway, String... lines) {
        return "broker = %s\ngateway = %s\npassword.file = %s\n%s\n"
                .formatted(url(), gateway, folder.resolve("password"), String.join("\n", lines));
    }

    /** Runs a bash script that must succeed, in which pub, sub and fleet are logged in as {@code $LOGIN}, by default the owner. */
    public String run(String script) throws IOException, InterruptedException {
        return Program.run(folder, "bash", "-c", """
                pub() { mosquitto_pub -h 127.0.0.1 -p %1$s -u ${LOGIN:-owner} -P %2$s -q 1 "$@"; }
                sub() { mosquitto_sub -h 127.0.0.1 -p %1$s -u ${LOGIN:-owner} -P %2$s "$@"; }
                fleet() { '%3$s' -XX:TieredStopAtLevel=1 -jar '%4$s' fleet --broker tcp://127.0.0.1:%1$s --username ${LOGIN:-owner} --password-file password "$@"; }
                """.formatted(tcpPort, PASSWORD, Build.JAVA, Build.JAR) + script);
    }

    /** Waits until a gateway's retained report holds these texts. */
    public void awaitReport(String topic, String... texts) {
        Build.eventually(() -> assertThat(run("sub -C 1 -W 1 -t 'v4l2/gateways/" + topic + "'"))
                .contains(texts));
    }

    @Override
    public void close() {
        program.close();
    }
}
