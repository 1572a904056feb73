package io.v4l2jmx.profiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.api.ProfileException;
import io.v4l2jmx.internal.v4l2.PushedProfiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FleetProfilesTest extends WithGateway {
    private static final String NORTH = "group-north";

    @BeforeEach
    void start() {
        gateway.reboot();
    }

    @Test
    void theGatewaysOwnWinsOverAGroupsAndThatOverAllAlsoAfterAReboot() throws Exception {
        push(NORTH, 30);
        push(PushedProfiles.GATEWAY, 40);
        push(PushedProfiles.ALL, 20);
        gateway.reboot();
        assertThat(gateway.gain("a")).isEqualTo(40);

        fleet().remove(PushedProfiles.GATEWAY, "site");
        gateway.pass(0);
        assertThat(gateway.gain("a")).isEqualTo(30);

        fleet().remove(NORTH, "site");
        gateway.pass(0);
        assertThat(gateway.gain("a")).isEqualTo(20);
    }

    @Test
    void aBrokenPushABadNameAndALocalSaveChangeNothing() throws Exception {
        push(NORTH, 30);

        assertThatThrownBy(() -> fleet().put(NORTH, "site", "gain = 1\nnonsense"))
                .hasMessageStartingWith("site line 2");
        assertThatThrownBy(() -> fleet().put(NORTH, "site", " \n")).hasMessageContaining("holds no value");
        assertThatThrownBy(() -> fleet().put(NORTH, "../site", "gain = 1"))
                .hasMessageContaining("cannot name a profile");
        assertThatThrownBy(() -> save("site", "a")).hasMessageContaining("comes from the fleet");
        assertThatThrownBy(() -> gateway.service.delete("site")).hasMessageContaining("comes from the fleet");
        gateway.reboot();
        assertThat(gateway.gain("a")).isEqualTo(30);
    }

    @Test
    void underReadOnlyItIsStoredAndAppliedOnlyLater() throws Exception {
        gateway.setReadOnly(true);
        push(NORTH, 30);
        assertThat(writes("a")).isEmpty();

        gateway.setReadOnly(false);

        assertThat(gateway.gain("a")).isEqualTo(30);
    }

    @Test
    void thereIsALimit() throws Exception {
        for (int count = 0; count < PushedProfiles.MAX_PROFILES; count++) {
            home.write("pushed/gateway~p" + count + ".profile", "gain = 1");
        }
        home.settle();

        assertThatThrownBy(() -> push(NORTH, 30)).hasMessageContaining("limit of 128");
    }

    private void push(String source, int gain) throws ProfileException {
        fleet().put(source, "site", "match.serial = a\ngain = " + gain);
        gateway.pass(0);
    }

    private PushedProfiles fleet() {
        return new FleetProfiles(gateway.service, gateway.registry.registry);
    }
}
