package io.v4l2jmx.shell;

import io.v4l2jmx.api.ControlException;
import io.v4l2jmx.api.ControlRegistry;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.ProfileDiff;
import io.v4l2jmx.api.ProfileException;
import io.v4l2jmx.api.ProfileReport;
import io.v4l2jmx.api.Profiles;
import io.v4l2jmx.internal.json.ProfileJson;
import io.v4l2jmx.internal.text.DeviceLookup;
import io.v4l2jmx.internal.text.Reports;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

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
        call.print(() -> ProfileJson.all(profiles), () -> {
            TextTable table = new TextTable("PROFILE", "ACTIVE FOR");
            profiles.names().forEach(name -> table.add(name, Reports.of(profiles.use(name))));
            return Stream.concat(
                            table.lines().stream(), profiles.problems().stream().map("Problem: "::concat))
                    .toList();
        });
    }

    void save(Command.Call call) throws ControlException, ProfileException {
        print(call, "Saved", profiles().save(call.words().get(0), device(call)));
    }

    void apply(Command.Call call) throws ControlException, ProfileException {
        print(call, "Applied", profiles().apply(call.words().get(0), device(call)));
    }

    void diff(Command.Call call) throws ControlException, ProfileException {
        ProfileDiff diff = profiles().diff(call.words().get(0), device(call));
        call.print(() -> ProfileJson.of(diff), () -> List.of(Reports.of(diff)));
    }

    void delete(Command.Call call) throws ProfileException {
        profiles().delete(call.words().get(0));
        call.print(Map::of, List::of);
    }

    private static void print(Command.Call call, String verb, ProfileReport report) {
        call.print(() -> ProfileJson.of(report), () -> List.of(Reports.of(verb, report)));
    }

    private Device device(Command.Call call) throws ControlException {
        return DeviceLookup.find(registry, call.words().get(1));
    }

    private Profiles profiles() throws ProfileException {
        return service.get().orElseThrow(() -> new ProfileException("the bundle io.v4l2jmx.profiles is not active"));
    }
}
