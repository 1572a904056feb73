package io.v4l2jmx.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.v4l2jmx.api.UsbInfo;
import io.v4l2jmx.internal.osgi.FakePublisher;
import io.v4l2jmx.spi.Capability;
import io.v4l2jmx.spi.DriverException;
import io.v4l2jmx.spi.Handle;
import io.v4l2jmx.spi.Identity;
import io.v4l2jmx.spi.Node;
import io.v4l2jmx.spi.NodeKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Temporary folders stand for /dev and /sys. A link to /dev/null is a character device, with the number 1:3. */
class DiscoveryTest {
    private static final Path NULL = Path.of("/dev/null");

    private final Map<String, Node> nodes = new ConcurrentHashMap<>();
    private final FakePublisher<Node> publisher = new FakePublisher<>();

    @TempDir
    Path dev;

    @TempDir
    Path sys;

    private @Nullable LinuxBackend backend;

    @AfterEach
    void stop() {
        if (backend != null) {
            backend.deactivate();
        }
        assertThat(nodes).isEmpty();
    }

    @Test
    void nodesComeAndGoAndRadiosAndAliasesStayOut() throws IOException {
        start(Map.of("exclude", "/dev/video1?"));
        for (String name : List.of("video0", "video12", "v4l-subdev3", "radio0", "media0")) {
            Files.createFile(dev.resolve(name));
        }
        Files.createSymbolicLink(dev.resolve("video-front"), Path.of("video0"));
        Files.createSymbolicLink(dev.resolve("video-back"), Path.of("video12"));
        backend.rescan();
        assertThat(nodes).containsOnlyKeys("video0", "v4l-subdev3");

        Files.delete(dev.resolve("video0"));
        await().untilAsserted(() -> assertThat(nodes).containsOnlyKeys("v4l-subdev3"));
    }

    @Test
    void aBrokenPatternOpensNothingAndSaysWhy() throws IOException {
        Files.createFile(dev.resolve("video0"));
        start(Map.of("exclude", "video[1"));
        backend.rescan();
        assertThat(nodes).isEmpty();
        assertThat(backend.problems()).singleElement().asString().contains("\"video[1\" is no pattern");
    }

    @Test
    void aRegularFileIsNotOpened() throws IOException {
        Files.createFile(dev.resolve("video9"));
        start(Map.of());
        backend.rescan();
        assertThatThrownBy(nodes.get("video9")::open).hasMessageContaining("is not a character device");
    }

    @Test
    void anotherFileUnderTheSameNameIsAnotherNode() throws IOException {
        Files.createSymbolicLink(dev.resolve("video0"), NULL);
        start(Map.of());
        backend.rescan();
        Node old = nodes.get("video0");

        Files.move(
                Files.createSymbolicLink(dev.resolve("new"), Path.of("/dev/zero")),
                dev.resolve("video0"),
                StandardCopyOption.ATOMIC_MOVE);
        backend.rescan();

        assertThat(nodes.get("video0")).isNotNull().isNotEqualTo(old);
        assertThatThrownBy(old::open).hasMessageContaining("ENODEV");
    }

    @Test
    void sysfsTellsWhoAUsbNodeIs() throws Exception {
        Path usb = sys.resolve("devices/pci0/0000:00:14.0/usb3/3-1/3-1.2");
        Path node = Files.createDirectories(usb.resolve("3-1.2:1.10/video4linux/video7"));
        Map<String, String> attributes = Map.of(
                "idVendor",
                "046d",
                "idProduct",
                "085c",
                "serial",
                "A1",
                "devpath",
                "1.2",
                "3-1.2:1.10/bInterfaceNumber",
                "0a",
                "3-1.2:1.10/video4linux/video7/index",
                "1",
                "3-1.2:1.10/video4linux/video7/name",
                "Sensor");
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            Files.writeString(usb.resolve(attribute.getKey()), attribute.getValue() + "\n");
        }
        Files.createSymbolicLink(node.resolve("device"), Path.of("../.."));
        Files.createSymbolicLink(
                Files.createDirectories(sys.resolve("dev/char")).resolve("1:3"), node);

        Identity identity = identityOfNull();

        assertThat(identity.usb()).contains(new UsbInfo("046d:085c", "A1", "usb-0000:00:14.0-1.2", 10));
        assertThat(identity.index()).isOne();
        assertThat(identity.capability().card()).isEqualTo("Sensor");
    }

    @Test
    void missingSysfsCostsOnlyTheDetails() {
        Capability capability = new Capability("uvcvideo", "Webcam", "usb-xhci-1", 0, 0, 0);
        Sysfs absent = new Sysfs(sys.resolve("absent"));
        assertThat(absent.identify(
                        DeviceFile.stat(NULL, absent).orElseThrow(), Optional.of(capability), NodeKind.ORDINARY))
                .isEqualTo(new Identity(capability, Optional.empty(), "usb-xhci-1", 0, false));
    }

    private Identity identityOfNull() throws IOException, DriverException {
        Files.createSymbolicLink(dev.resolve("video0"), NULL);
        start(Map.of());
        backend.rescan();
        try (Handle handle = nodes.get("video0").open()) {
            return handle.describe().identity();
        }
    }

    private void start(Map<String, Object> configuration) {
        Map<String, Object> properties = new HashMap<>(configuration);
        properties.putAll(Map.of("dev.folder", dev.toString(), "sys.folder", sys.toString()));
        publisher.bindTo((node, any) -> nodes.put(node.name(), node), (node, any) -> nodes.remove(node.name()));
        backend = new LinuxBackend(publisher, properties, null);
    }

    @ParameterizedTest
    @CsvSource({
        "5, [none] timer, v4l-subdev*, the LED torch is lit",
        "0, none [timer], v4l-subdev*, has the trigger timer",
        "0, [none] timer, v4l-subdev*, ''",
        "5, [none], v4l-subdev0, ''"
    })
    void aFlashWhoseLedIsInUseIsOpenedOnlyIfIncludeNamesIt(
            String brightness, String trigger, String include, String refusal) throws Exception {
        Path node = Files.createDirectories(sys.resolve("devices/board/video4linux/v4l-subdev0"));
        Path led = Files.createDirectories(sys.resolve("devices/board/leds/torch"));
        Files.writeString(led.resolve("brightness"), brightness + "\n");
        Files.writeString(led.resolve("trigger"), trigger + "\n");
        Files.createSymbolicLink(node.resolve("device"), Path.of("../.."));
        Files.createSymbolicLink(
                Files.createDirectories(sys.resolve("dev/char")).resolve("1:3"), node);
        Files.createSymbolicLink(dev.resolve("v4l-subdev0"), NULL);
        start(Map.of("include", include));
        backend.rescan();

        if (refusal.isEmpty()) {
            try (Handle handle = nodes.get("v4l-subdev0").open()) {
                assertThat(handle.describe().identity().kind()).isEqualTo(NodeKind.FLASH);
            }
        } else {
            assertThatThrownBy(nodes.get("v4l-subdev0")::open).hasMessageContaining(refusal);
        }
    }

    @Test
    void aNewConfigurationKeepsTheNodesThatItStillIncludes() throws IOException {
        Files.createSymbolicLink(dev.resolve("video0"), NULL);
        Files.createSymbolicLink(dev.resolve("video1"), NULL);
        start(Map.of());
        backend.rescan();
        Node kept = nodes.get("video0");

        backend.configure(Map.of("dev.folder", dev.toString(), "sys.folder", sys.toString(), "exclude", "video1"));
        backend.rescan();

        assertThat(nodes.values()).singleElement().isSameAs(kept);
    }
}
