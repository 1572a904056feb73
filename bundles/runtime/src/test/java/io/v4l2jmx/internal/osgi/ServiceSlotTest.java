package io.v4l2jmx.internal.osgi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ServiceSlotTest implements Publisher.Publication {
    private final List<String> calls = new ArrayList<>();
    private String desired = "refused";
    private final ServiceSlot<String> slot =
            new ServiceSlot<>(this::publish, () -> Optional.of(new ServiceSlot.Offer<>(desired, Map.of())));

    @Test
    void aWishLeftDuringAFailedRegistrationIsCarriedOutAndSoAreLaterOnes() {
        slot.sync();
        desired = "third";
        slot.sync();

        assertThat(calls).containsExactly("refused", "second", "withdraw", "third");
    }

    private Publisher.Publication publish(String service, Map<String, Object> properties) {
        calls.add(service);
        if ("refused".equals(service)) {
            desired = "second";
            slot.sync();
            throw new SecurityException("no permission");
        }
        return this;
    }

    @Override
    public void update(Map<String, Object> properties) {
        calls.add("update");
    }

    @Override
    public void withdraw() {
        calls.add("withdraw");
    }
}
