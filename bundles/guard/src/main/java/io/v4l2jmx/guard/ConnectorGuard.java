package io.v4l2jmx.guard;

import io.v4l2jmx.internal.log.Log;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import javax.management.Attribute;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerDelegate;
import javax.management.MBeanServerNotification;
import javax.management.Notification;
import javax.management.NotificationListener;
import javax.management.ObjectName;
import javax.management.remote.MBeanServerForwarder;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/**
 * Karaf 4.4.10 lets any user who can log in create and unregister MBeans, and through an MLet load code. This puts a
 * filter in front of its connector, whenever that starts. The filter stays if this bundle stops.
 */
@Component(service = {})
public final class ConnectorGuard {
    private static final Log LOG = Log.of(ConnectorGuard.class);

    private final MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    private final ObjectName connector;
    private final NotificationListener onRegistration = this::registered;

    /** Guards the connector now, or when it appears. */
    @Activate
    public ConnectorGuard() throws JMException {
        connector = new ObjectName("connector:name=rmi");
        server.addNotificationListener(MBeanServerDelegate.DELEGATE_NAME, onRegistration, null, null);
        if (server.isRegistered(connector)) {
            guard();
        }
    }

    @Deactivate
    void deactivate() throws JMException {
        server.removeNotificationListener(MBeanServerDelegate.DELEGATE_NAME, onRegistration);
    }

    private void registered(Notification notification, @Nullable Object handback) {
        if (notification instanceof MBeanServerNotification event
                && event.getType().equals(MBeanServerNotification.REGISTRATION_NOTIFICATION)
                && event.getMBeanName().equals(connector)) {
            guard();
        }
    }

    private void guard() {
        Object filter = Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {MBeanServerForwarder.class}, new AdminOnly());
        try {
            server.setAttribute(connector, new Attribute("MBeanServerForwarder", filter));
        } catch (JMException e) {
            LOG.error("Any JMX user can create MBeans: {} cannot be guarded", connector, e);
        }
    }
}
