package io.v4l2jmx.jmx;

import io.v4l2jmx.api.ControlRegistry;
import io.v4l2jmx.api.Profiles;
import io.v4l2jmx.internal.text.DeviceLookup;
import io.v4l2jmx.internal.text.Reports;
import io.v4l2jmx.jmx.table.DeclaredType;
import io.v4l2jmx.jmx.table.Table;
import io.v4l2jmx.jmx.table.TableBean;
import java.lang.management.ManagementFactory;
import javax.management.MBeanServer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Publishes the {@link Profiles} service as an MBean. */
@Component(service = {})
public final class ProfilesBean {
    private static final Table.Parameter NAME = new Table.Parameter("name", "The profile's name");
    private static final Table.Parameter NODE =
            new Table.Parameter("node", "A node such as video0, its path, or a StableId");

    private final MBeanServer server;
    private final TableBean<Profiles> bean;

    /** Registers the bean. */
    @Activate
    public ProfilesBean(@Reference Profiles profiles, @Reference ControlRegistry registry) {
        this(ManagementFactory.getPlatformMBeanServer(), profiles, registry);
    }

    ProfilesBean(MBeanServer server, Profiles profiles, ControlRegistry registry) {
        this.server = server;
        Table<Profiles> table = new Table<Profiles>()
                .attribute(
                        "Names",
                        DeclaredType.STRINGS,
                        "The profiles that can be applied",
                        view -> view.names().toArray(String[]::new))
                .attribute(
                        "Active",
                        DeclaredType.STRINGS,
                        "Each device's active profile, as node: name",
                        view -> active(view, registry))
                .attribute(
                        "Uses",
                        DeclaredType.STRINGS,
                        "Each profile's devices, including absent ones, as name: devices",
                        view -> view.names().stream()
                                .map(name -> name + ": " + Reports.of(view.use(name)))
                                .toArray(String[]::new))
                .attribute(
                        "Problems",
                        DeclaredType.STRINGS,
                        "Broken files, lines that did not apply, and enforcement that was given up",
                        view -> view.problems().toArray(String[]::new))
                .action(
                        "save",
                        DeclaredType.STRING,
                        "Saves a device's settings as its active profile",
                        (view, arguments) -> Reports.of(
                                "Saved", view.save(arguments.get(0), DeviceLookup.find(registry, arguments.get(1)))),
                        NAME,
                        NODE)
                .action(
                        "apply",
                        DeclaredType.STRING,
                        "Applies a profile, and makes it the device's active one",
                        (view, arguments) -> Reports.of(
                                "Applied", view.apply(arguments.get(0), DeviceLookup.find(registry, arguments.get(1)))),
                        NAME,
                        NODE)
                .query(
                        "diff",
                        DeclaredType.STRING,
                        "Shows where a device differs from a profile",
                        (view, arguments) ->
                                Reports.of(view.diff(arguments.get(0), DeviceLookup.find(registry, arguments.get(1)))),
                        NAME,
                        NODE)
                .action(
                        "delete",
                        DeclaredType.VOID,
                        "Deletes a profile",
                        (view, arguments) -> {
                            view.delete(arguments.get(0));
                            return arguments;
                        },
                        NAME);
        bean = new TableBean<>(
                ObjectNames.PROFILES, "Saved settings, restored when a camera appears", table, any -> profiles);
        bean.register(server);
    }

    @Deactivate
    void deactivate() {
        bean.unregister(server);
    }

    private static String[] active(Profiles profiles, ControlRegistry registry) {
        return registry.devices().stream()
                .flatMap(device ->
                        profiles.active(device).map(name -> device.info().node() + ": " + name).stream())
                .toArray(String[]::new);
    }
}
