package io.v4l2jmx.itest.benchmark;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlListener;
import io.v4l2jmx.api.ControlRegistry;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.Value;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerConnection;
import javax.management.ObjectName;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/**
 * The bundle behind {@link StopwatchMBean}. It is a plain loop and not JMH, because the code under test must run in the
 * shipped jar under its own flags, in turns with a C program on the same kernel. No call can be optimised away, since
 * each ends in a system call.
 */
public final class Stopwatch implements StopwatchMBean, BundleActivator {
    private final MBeanServer local = ManagementFactory.getPlatformMBeanServer();
    private final List<Long> delays = Collections.synchronizedList(new ArrayList<>());
    private BundleContext context;
    private ServiceRegistration<ControlListener> listening;
    private MBeanServerConnection remote;
    private StopwatchJna bare;

    private interface Call {
        void run(int number) throws Exception;
    }

    @Override
    public void start(BundleContext own) throws JMException {
        context = own;
        local.registerMBean(this, new ObjectName(NAME));
    }

    @Override
    public void stop(BundleContext own) throws JMException {
        local.unregisterMBean(new ObjectName(NAME));
    }

    @Override
    public long[] measure(String what, int batches, int calls) throws Exception {
        Call call = call(what);
        long[] times = new long[batches];
        for (int batch = 0; batch < batches; batch++) {
            long start = System.nanoTime();
            for (int number = 0; number < calls; number++) {
                call.run(number);
            }
            times[batch] = (System.nanoTime() - start) / calls;
        }
        return times;
    }

    private Call call(String what) throws Exception {
        Device device = context.getService(context.getServiceReference(ControlRegistry.class))
                .find("video0")
                .orElseThrow();
        Control contrast = device.control("contrast");
        ObjectName bean = new ObjectName("v4l2:type=Device,node=video0");
        ObjectName runtime = new ObjectName(ManagementFactory.RUNTIME_MXBEAN_NAME);
        String[] scalars = device.controls().stream()
                .filter(control ->
                        control.info().isReadable() && control.info().kind().isScalar())
                .map(Control::key)
                .toArray(String[]::new);
        if (remote == null) {
            bare = new StopwatchJna();
            String port = System.getProperty("com.sun.management.jmxremote.port");
            remote = JMXConnectorFactory.connect(
                            new JMXServiceURL("service:jmx:rmi:///jndi/rmi://127.0.0.1:" + port + "/jmxrmi"))
                    .getMBeanServerConnection();
        }
        return switch (what) {
            case "read" -> number -> contrast.readLong();
            case "jna" -> number -> bare.read();
            case "jna-write" -> number -> bare.write(number & 127);
            case "write" -> number -> contrast.writeLong(number & 127);
            case "read-all" -> number -> local.getAttributes(bean, scalars).get(scalars.length - 1);
            case "remote" -> number -> remote.getAttribute(bean, "contrast");
            case "uptime" -> number -> remote.getAttribute(runtime, "Uptime");
            default -> throw new IllegalArgumentException(what);
        };
    }

    @Override
    public void listen() {
        delays.clear();
        listening = context.registerService(
                ControlListener.class,
                event -> delays.add(
                        System.nanoTime() - ((Value.Int) event.newValue().orElseThrow()).value()),
                new Hashtable<>(Map.of(
                        ControlListener.DEVICES, "(v4l2.node=video0)", ControlListener.CONTROLS, "integer_64_bits")));
    }

    @Override
    public void listenBare(int handOffs, int events) {
        delays.clear();
        new StopwatchJna().listen(handOffs, events, sent -> delays.add(System.nanoTime() - sent));
    }

    @Override
    public long[] heard() {
        if (listening != null) {
            listening.unregister();
            listening = null;
        }
        return delays.stream().mapToLong(Long::longValue).toArray();
    }
}
