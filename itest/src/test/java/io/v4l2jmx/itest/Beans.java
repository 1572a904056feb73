package io.v4l2jmx.itest;

import com.sun.tools.attach.VirtualMachine;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.management.Attribute;
import javax.management.JMException;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanServerConnection;
import javax.management.MalformedObjectNameException;
import javax.management.Notification;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;

/** A JMX client. A bean is named by its path, as in {@code video0/menu/menu_item_1}, or by its whole ObjectName. */
public final class Beans implements AutoCloseable {
    public static final String REGISTRY = "v4l2:type=Registry";

    private final JMXServiceURL url;
    private final Map<String, ?> environment;
    private volatile JMXConnector connector;
    private volatile MBeanServerConnection server;
    private Optional<Beans> parent = Optional.empty();

    public Beans(String url, Map<String, ?> environment) throws IOException {
        this.url = new JMXServiceURL(url);
        this.environment = environment;
        connect();
    }

    /** Opens a connection, in place of one that has broken. */
    public void connect() throws IOException {
        connector = JMXConnectorFactory.connect(url, environment);
        server = connector.getMBeanServerConnection();
    }

    /** Closes the connection, and opens another. */
    public void reconnect() throws IOException {
        connector.close();
        connect();
    }

    /**
     * Connects a second client. Closing it reconnects this one, since its subscriptions last until every connection of
     * their time has closed.
     */
    public Beans visitor() throws IOException {
        Beans visitor = new Beans(url.toString(), environment);
        visitor.parent = Optional.of(this);
        return visitor;
    }

    /** Attaches as {@code jconsole PID} does. */
    public static Beans attach(long pid) throws Exception {
        VirtualMachine jvm = VirtualMachine.attach(Long.toString(pid));
        try {
            return new Beans(jvm.startLocalManagementAgent(), Map.of());
        } finally {
            jvm.detach();
        }
    }

    public static String url(int port) {
        return "service:jmx:rmi:///jndi/rmi://127.0.0.1:" + port + "/jmxrmi";
    }

    public static ObjectName name(String bean) throws MalformedObjectNameException {
        if (bean.contains(":")) {
            return new ObjectName(bean);
        }
        String[] parts = bean.split("/");
        return new ObjectName("v4l2:type=Device,node=" + parts[0] + (parts.length > 1 ? ",control=" + parts[1] : "")
                + (parts.length > 2 ? ",item=" + parts[2] : ""));
    }

    public MBeanServerConnection server() {
        return server;
    }

    public Object get(String bean, String attribute) throws IOException, JMException {
        return server.getAttribute(name(bean), attribute);
    }

    public List<String> strings(String bean, String attribute) throws IOException, JMException {
        return List.of((String[]) get(bean, attribute));
    }

    public List<String> nodes() throws IOException, JMException {
        return strings(REGISTRY, "Nodes");
    }

    public List<String> attributeNames(String bean) throws IOException, JMException {
        return Stream.of(server.getMBeanInfo(name(bean)).getAttributes())
                .map(MBeanAttributeInfo::getName)
                .toList();
    }

    /** Reads every attribute in one request, as JConsole does. */
    public Map<String, Object> all(String bean) throws IOException, JMException {
        Map<String, Object> values = new LinkedHashMap<>();
        server.getAttributes(name(bean), attributeNames(bean).toArray(String[]::new))
                .asList()
                .forEach(each -> values.put(each.getName(), each.getValue()));
        return values;
    }

    public void set(String bean, String attribute, Object value) throws IOException, JMException {
        server.setAttribute(name(bean), new Attribute(attribute, value));
    }

    public Object call(String bean, String operation, String... arguments) throws IOException, JMException {
        return server.invoke(
                name(bean),
                operation,
                arguments,
                Collections.nCopies(arguments.length, String.class.getName()).toArray(String[]::new));
    }

    public Set<ObjectName> query(String pattern) throws IOException, JMException {
        return new TreeSet<>(server.queryNames(name(pattern), null));
    }

    /** Returns the values of a key among the beans that match. */
    public List<String> keys(String pattern, String key) throws IOException, JMException {
        return query(pattern).stream().map(found -> found.getKeyProperty(key)).toList();
    }

    /** Returns a list that fills with the bean's notifications. */
    public List<Notification> listen(String bean) throws IOException, JMException {
        List<Notification> heard = new CopyOnWriteArrayList<>();
        server.addNotificationListener(name(bean), (notification, handback) -> heard.add(notification), null, null);
        return heard;
    }

    /** Returns the names of the product's threads. */
    public List<String> ownThreads() throws IOException {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(server, ThreadMXBean.class);
        return Stream.of(threads.getThreadInfo(threads.getAllThreadIds()))
                .filter(Objects::nonNull)
                .map(ThreadInfo::getThreadName)
                .filter(thread -> thread.startsWith("v4l2-"))
                .sorted()
                .toList();
    }

    @Override
    public void close() throws IOException {
        connector.close();
        if (parent.isPresent()) {
            parent.get().reconnect();
        }
    }
}
