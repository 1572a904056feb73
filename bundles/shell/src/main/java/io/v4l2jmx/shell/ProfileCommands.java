package io.v4l2jmx.shell;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlRegistry;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.ProfileException;
import io.v4l2jmx.api.Profiles;
import io.v4l2jmx.internal.text.DeviceLookup;
import io.v4l2jmx.internal.text.Reports;
import java.util.Optional;
import java.util.function.Supplier;

/** The commands that list, save, apply, compare and delete profiles. */
final class ProfileCommands {
    private final ControlRegistry registry;
    private final Supplier<Optional<Profiles>> service;

    ProfileCommands(ControlRegistry registry, Supplier<Optional<Profiles>> service) {
        this.registry = registry;
        this.service = service;
    }

    void list(Command.Call call) throws ProfileException {
        Profiles profiles = profiles();
        TextTable table = new TextTable("PROFILE", "ACTIVE FOR");
        for (String name : profiles.names()) {
            table.add(name, Reports.of(profiles.use(name)));
        }
        table.print(call.out());
        profiles.problems().forEach(problem -> call.out().println("Problem: " + problem));
    }

    void save(Command.Call call) throws ControlException, ProfileException {
        call.out().println(Reports.of("Saved", profiles().save(call.words().get(0), device(call))));
    }

    void apply(Command.Call call) throws ControlException, ProfileException {
        call.out().println(Reports.of("Applied", profiles().apply(call.words().get(0), device(call))));
    }

    void diff(Command.Call call) throws ControlException, ProfileException {
        call.out().println(Reports.of(profiles().diff(call.words().get(0), device(call))));
    }

    void delete(Command.Call call) throws ProfileException {
        profiles().delete(call.words().get(0));
    }

    private Device device(Command.Call call) throws ControlException {
        return DeviceLookup.find(registry, call.words().get(1));
    }

    private Profiles profiles() throws ProfileException {
        return service.get().orElseThrow(() -> new ProfileException("the bundle io.v4l2jmx.profiles is not active"));
    }
}
