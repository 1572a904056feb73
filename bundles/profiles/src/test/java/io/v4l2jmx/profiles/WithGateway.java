package io.v4l2jmx.profiles;

import io.v4l2jmx.api.ProfileException;
import io.v4l2jmx.api.ProfileReport;
import io.v4l2jmx.internal.home.FakeHome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Tests that begin with the cameras a and b, and a service that has not started. */
abstract class WithGateway {
    Gateway gateway;
    FakeHome home;

    @BeforeEach
    void plugIn(@TempDir Path path) throws IOException {
        gateway = new Gateway(path);
        home = gateway.home;
        gateway.plug("a");
        gateway.plug("b");
    }

    ProfileReport apply(String name, String node) throws ProfileException {
        return gateway.service.apply(name, gateway.device(node));
    }

    ProfileReport save(String name, String node) throws ProfileException {
        return gateway.service.save(name, gateway.device(node));
    }

    /** Returns the keys that were written to a camera since it was plugged in. */
    List<String> writes(String node) {
        return gateway.cameras.get(node).writes();
    }
}
