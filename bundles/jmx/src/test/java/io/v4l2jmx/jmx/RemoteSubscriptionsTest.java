package io.v4l2jmx.jmx;

import static io.v4l2jmx.jmx.TestBeans.DEVICE;
import static io.v4l2jmx.jmx.TestBeans.control;
import static io.v4l2jmx.jmx.TestBeans.name;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.internal.log.Caller;
import io.v4l2jmx.registry.FakeCamera;
import io.v4l2jmx.registry.TestRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.rmi.MarshalledObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import javax.management.Attribute;
import javax.management.JMException;
import javax.management.MBeanServerDelegate;
import javax.management.Notification;
import javax.management.NotificationListener;
import javax.management.ObjectName;
import javax.management.remote.JMXAuthenticator;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXConnectorServer;
import javax.management.remote.JMXPrincipal;
import javax.management.remote.JMXServiceURL;
import javax.management.remote.rmi.RMIConnection;
import javax.management.remote.rmi.RMIConnectorServer;
import javax.management.remote.rmi.RMIJRMPServerImpl;
import javax.management.remote.rmi.RMIServer;
import javax.security.auth.Subject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What docs/mbeans.md promises to remote clients, through the JDK's RMI connector on the loopback interface. */
class RemoteSubscriptionsTest {
    private static final Duration LONG_TIME = Duration.ofSeconds(30);
    private static final Map<String, Object> SHORT_TIMEOUT = Map.of("jmx.remote.x.server.connection.timeout", 1000L);

    @RegisterExtension
    final TestBeans beans = new TestBeans();

    private final FakeCamera camera = beans.plug("video0", TestRegistry.WEBCAM);
    private final List<Client> clients = new ArrayList<>();
    private RMIJRMPServerImpl rmi;
    private RMIConnectorServer connectorServer;

    /** A remote client, and the thread that the server runs until it has closed that client's connection. */
    private record Client(JMXConnector connector, Thread serverThread, BlockingQueue<Notification> received)
            implements NotificationListener {
        Client subscribe(ObjectName bean) throws IOException, JMException {
            connector.getMBeanServerConnection().addNotificationListener(bean, this, null, null);
            return this;
        }

        void close() throws IOException, InterruptedException {
            connector.close();
            serverThread.join();
        }

        @Override
        public void handleNotification(Notification notification, Object handback) {
            received.add(notification);
        }
    }

    @BeforeAll
    static void putTheLoopbackAddressInStubs() {
        System.setProperty("java.rmi.server.hostname", "127.0.0.1");
    }

    @AfterEach
    void stopConnector() throws Exception {
        for (Client client : clients) {
            client.close();
        }
        connectorServer.stop();
    }

    @Test
    void aSubscriptionKeepsTheNodeOpenUntilASecondAfterItsConnectionHasClosed() throws Exception {
        start(Map.of());
        Client client = connect().subscribe(control("brightness"));
        assertStillNotified(client);

        client.close();

        assertReleasedWithinASecond();
    }

    @Test
    void aSubscriberStaysWhenClientsThatSubscribedBeforeAndAfterItLeave() throws Exception {
        start(Map.of());
        Client before = connect().subscribe(DEVICE);
        Client staying = connect().subscribe(DEVICE);
        Client after = connect().subscribe(DEVICE);

        before.close();
        after.close();

        assertStillNotified(staying);
    }

    @Test
    void aSubscriberStaysWhenAnotherClientUnsubscribes() throws Exception {
        start(Map.of());
        Client staying = connect().subscribe(DEVICE);
        Client other = connect().subscribe(DEVICE);

        other.connector().getMBeanServerConnection().removeNotificationListener(DEVICE, other);

        assertStillNotified(staying);
    }

    @Test
    void aClientThatUnsubscribesKeepsTheNodeOpenUntilItDisconnects() throws Exception {
        start(Map.of());
        Client client = connect().subscribe(DEVICE);

        client.connector().getMBeanServerConnection().removeNotificationListener(DEVICE, client);
        assertHeld();

        client.close();
        assertReleasedWithinASecond();
    }

    @Test
    void aSubscriberWhoseListenerBlocksForLongerThanTheConnectionTimeoutMissesNothing() throws Exception {
        start(SHORT_TIMEOUT);
        // As with the defaults, the client checks its connection more often than the server's timeout.
        Client client = connect(Map.of("jmx.remote.x.client.connection.check.period", 50L));
        Semaphore proceed = new Semaphore(0);
        client.connector()
                .getMBeanServerConnection()
                .addNotificationListener(
                        DEVICE,
                        (notification, handback) -> {
                            client.received().add(notification);
                            proceed.acquireUninterruptibly();
                        },
                        null,
                        null);
        try {
            assertStillNotified(client);

            // The server closing a newer, silent connection shows that the timeout has passed.
            Set<Thread> earlier = connectionThreads();
            RMIConnection silent = connectSilently();
            awaitEndOfConnectionsOtherThan(earlier);
            assertThatThrownBy(silent::getConnectionId).isInstanceOf(IOException.class);
            assertHeld();
            beans.set(DEVICE, "brightness", 7);
        } finally {
            proceed.release(2);
        }

        assertThat(nextMessage(client)).isEqualTo("video0 brightness: 6 -> 7");
    }

    @Test
    void aConnectionThatWasOpenAtTheTimeOfASubscriptionProlongsIt() throws Exception {
        start(Map.of());
        Client monitoring = connect();

        connect().subscribe(DEVICE).close();
        assertHeld();

        monitoring.close();
        assertReleasedWithinASecond();
    }

    @Test
    void aConnectionThatWasOpenedLaterDoesNotProlongASubscription() throws Exception {
        start(Map.of());
        Client subscriber = connect().subscribe(DEVICE);
        browse(connect());

        subscriber.close();

        assertReleasedWithinASecond();
    }

    @Test
    void aClientThatConnectsForEachPollDoesNotProlongASubscription() throws Exception {
        start(Map.of());
        Client firstPoll = connect();
        Client subscriber = connect().subscribe(DEVICE);
        firstPoll.close();
        connect();

        subscriber.close();

        assertReleasedWithinASecond();
    }

    @Test
    void aNewSubscriptionWorksAfterAnEarlierOneHasEnded() throws Exception {
        start(Map.of());
        connect().subscribe(DEVICE).close();
        assertReleasedWithinASecond();

        assertStillNotified(connect().subscribe(DEVICE));
    }

    @Test
    void aClientThatOnlyBrowsesKeepsNoNodeOpen() throws Exception {
        start(Map.of());

        browse(connect());
        FakeCamera later = beans.plug("video1", TestRegistry.WEBCAM);

        assertThat(beans.listensToRegistry()).isFalse();
        assertReleasedWithinASecond();
        assertThat(later.openHandles).hasValue(0);
        assertThat(beans.clock.isIdle()).isTrue();
    }

    @Test
    void aSubscriptionToTheRegistryBeanKeepsNoNodeOpen() throws Exception {
        start(Map.of());
        Client client = connect().subscribe(ObjectNames.REGISTRY);

        beans.plug("video1", TestRegistry.WEBCAM);

        assertThat(nextMessage(client)).startsWith("video1 added");
        assertReleasedWithinASecond();
    }

    @Test
    void aSubscriptionKeepsOnlyItsOwnNodeOpen() throws Exception {
        start(Map.of());
        FakeCamera other = beans.plug("video1", TestRegistry.WEBCAM);

        connect().subscribe(DEVICE);

        assertHeld();
        assertThat(other.openHandles).hasValue(0);
    }

    @Test
    void aLocalListenerStaysWhenARemoteSubscriptionEnds() throws Exception {
        start(Map.of());
        beans.listen(DEVICE);

        connect().subscribe(DEVICE).close();

        assertHeld();
    }

    @Test
    void aSubscriberThatGoesSilentIsClosedByTheServersConnectionTimeout() throws Exception {
        start(SHORT_TIMEOUT);
        Set<Thread> earlier = connectionThreads();
        RMIConnection silent = connectSilently();
        silent.addNotificationListeners(
                new ObjectName[] {DEVICE}, new MarshalledObject<?>[] {new MarshalledObject<>(null)}, null);
        assertThat(beans.listensToRegistry()).isTrue();

        awaitEndOfConnectionsOtherThan(earlier);

        assertThatThrownBy(silent::getConnectionId).isInstanceOf(IOException.class);
        assertReleasedWithinASecond();
    }

    @Test
    void aRemoteWriteNamesTheLoginOfItsConnection() throws Exception {
        JMXAuthenticator alice =
                credentials -> new Subject(true, Set.of(new JMXPrincipal("alice")), Set.of(), Set.of());
        start(Map.of(JMXConnectorServer.AUTHENTICATOR, alice));
        List<String> requests = new CopyOnWriteArrayList<>();
        camera.fault = request -> requests.add(request + Caller.suffix());

        connect().connector().getMBeanServerConnection().setAttribute(DEVICE, new Attribute("contrast", 1));

        assertThat(requests).contains("write contrast by alice");
    }

    private void start(Map<String, Object> environment) throws IOException {
        rmi = new RMIJRMPServerImpl(
                0, null, port -> new ServerSocket(port, 0, InetAddress.getByName("127.0.0.1")), environment);
        connectorServer =
                new RMIConnectorServer(new JMXServiceURL("rmi", "127.0.0.1", 0), environment, rmi, beans.server);
        connectorServer.start();
    }

    private Client connect() throws IOException {
        return connect(Map.of());
    }

    private Client connect(Map<String, Object> environment) throws IOException {
        Set<Thread> earlier = connectionThreads();
        JMXConnector connector = JMXConnectorFactory.connect(connectorServer.getAddress(), environment);
        Set<Thread> added = connectionThreads();
        added.removeAll(earlier);
        assertThat(added).as("the JDK's thread for the new connection").hasSize(1);
        Client client = new Client(connector, added.iterator().next(), new LinkedBlockingQueue<>());
        clients.add(client);
        return client;
    }

    /** Connects without a JMXConnector, so nothing fetches notifications or checks the connection, as after a kill. */
    private RMIConnection connectSilently() throws IOException {
        return ((RMIServer) rmi.toStub()).newClient(null);
    }

    /** Does what JConsole does: subscribes to the server's registrations, and looks at every bean. */
    private static void browse(Client client) throws IOException, JMException {
        var connection =
                client.subscribe(MBeanServerDelegate.DELEGATE_NAME).connector().getMBeanServerConnection();
        for (ObjectName bean : connection.queryNames(name("v4l2:*"), null)) {
            connection.getMBeanInfo(bean);
            connection.isInstanceOf(bean, "javax.management.NotificationBroadcaster");
        }
        assertThat(connection.getAttribute(DEVICE, "brightness")).isEqualTo(5L);
    }

    private void assertHeld() {
        beans.clock.advance(LONG_TIME);
        assertThat(beans.listensToRegistry()).isTrue();
        assertThat(camera.openHandles).hasValue(1);
    }

    private void assertStillNotified(Client client) throws Exception {
        assertHeld();
        beans.set(DEVICE, "brightness", 6);
        assertThat(nextMessage(client)).isEqualTo("video0 brightness: 5 -> 6");
    }

    private void assertReleasedWithinASecond() {
        beans.clock.advance(Duration.ofSeconds(1));
        assertThat(beans.listensToRegistry()).isFalse();
        beans.clock.advance(LONG_TIME);
        assertThat(camera.openHandles).hasValue(0);
    }

    private static String nextMessage(Client client) throws InterruptedException {
        Notification notification = client.received().poll(10, TimeUnit.SECONDS);
        assertThat(notification).isNotNull();
        return notification.getMessage();
    }

    private static void awaitEndOfConnectionsOtherThan(Set<Thread> earlier) throws InterruptedException {
        for (Thread thread : connectionThreads()) {
            if (!earlier.contains(thread)) {
                thread.join();
            }
        }
    }

    private static Set<Thread> connectionThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("JMX server connection timeout"))
                .collect(Collectors.toCollection(HashSet::new));
    }
}
