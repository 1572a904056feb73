package io.v4l2jmx.guard;

import java.util.Map;
import javax.security.auth.login.AppConfigurationEntry;
import javax.security.auth.login.AppConfigurationEntry.LoginModuleControlFlag;
import org.apache.karaf.jaas.boot.ProxyLoginModule;
import org.apache.karaf.jaas.config.JaasRealm;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;

/**
 * A JAAS realm for Karaf's {@code sshRealm} setting that admits only managers and admins. Any SSH login gives full control
 * of the process, and Karaf's {@code sshRole} setting takes just one role. While this realm is missing, a server that is
 * set to use it refuses every login.
 */
@Component
public final class SshRealm implements JaasRealm {
    private final long bundleId;

    /** Notes the bundle from which Karaf is to load the login module. */
    @Activate
    public SshRealm(BundleContext context) {
        bundleId = context.getBundle().getBundleId();
    }

    @Override
    public String getName() {
        return "v4l2-ssh";
    }

    @Override
    public int getRank() {
        return 0;
    }

    @Override
    public AppConfigurationEntry[] getEntries() {
        Map<String, String> options = Map.of(
                ProxyLoginModule.PROPERTY_BUNDLE, Long.toString(bundleId),
                ProxyLoginModule.PROPERTY_MODULE, ManagerOrAdminLoginModule.class.getName());
        return new AppConfigurationEntry[] {
            new AppConfigurationEntry(ProxyLoginModule.class.getName(), LoginModuleControlFlag.REQUIRED, options)
        };
    }
}
