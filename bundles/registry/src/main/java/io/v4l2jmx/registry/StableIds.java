package io.v4l2jmx.registry;

import io.v4l2jmx.api.UsbInfo;
import io.v4l2jmx.internal.text.Keys;
import io.v4l2jmx.internal.v4l2.SubdeviceIds;
import io.v4l2jmx.internal.v4l2.Twins;
import io.v4l2jmx.registry.access.DeviceCounters;
import io.v4l2jmx.spi.Identity;
import io.v4l2jmx.spi.NodeKind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Assigns device ids that survive replugging and renumbering. Once two cameras have shared a serial number, it is never
 * used in an id again, so that unplugging one of them does not rename the other.
 */
final class StableIds {
    private static final int MAX_COUNTERS = 1024;

    private final Map<String, DeviceCounters> countersById = new HashMap<>();
    private final Map<Object, Claim> claims = new LinkedHashMap<>();
    private final Map<Object, DeviceCounters> countersInUse = new HashMap<>();
    private final Twins twins = new Twins();

    private record Claim(String node, Identity identity, BiConsumer<String, DeviceCounters> assign) {
        Optional<UsbInfo> usb() {
            return identity.usb().filter(usb -> !identity.simulated());
        }
    }

    /**
     * Adds a device, and passes its id and counters to {@code assign}, both now and whenever a device is added or
     * removed. {@code assign} must not block.
     */
    synchronized void claim(Object owner, String node, Identity identity, BiConsumer<String, DeviceCounters> assign) {
        Claim claim = new Claim(node, identity, assign);
        claim.usb().filter(this::hasTwin).ifPresent(twins::remember);
        claims.put(owner, claim);
        assignAll();
    }

    synchronized void release(Object owner) {
        claims.remove(owner);
        countersInUse.remove(owner);
        assignAll();
    }

    /** If two devices would have the same id, the later one gets its node name as a suffix while both are present. */
    private void assignAll() {
        Set<String> taken = new HashSet<>();
        claims.forEach((device, each) -> {
            String id = Keys.unique(preferred(each), each.node(), taken);
            each.assign().accept(id, counters(device, id));
        });
        if (countersById.size() > MAX_COUNTERS) {
            countersById.keySet().retainAll(taken);
        }
    }

    /** A renamed device keeps its counters, because a change in its plug count would be mistaken for a replug. */
    private DeviceCounters counters(Object owner, String id) {
        DeviceCounters counters = countersInUse.computeIfAbsent(
                owner, any -> countersById.computeIfAbsent(id, unknown -> new DeviceCounters()));
        if (!counters.equals(countersById.get(id))) {
            countersById.values().remove(counters);
            countersById.put(id, counters);
        }
        return counters;
    }

    private boolean hasTwin(UsbInfo usb) {
        return Twins.hasTwinAmong(
                usb,
                claims.values().stream().flatMap(claim -> claim.usb().stream()).toList());
    }

    private String preferred(Claim claim) {
        Identity identity = claim.identity();
        if (identity.simulated() || identity.location().isEmpty()) {
            return claim.node();
        }
        String hardware = claim.usb()
                .map(usb -> (trustsSerial(usb) ? bySerial(usb) : byPort(usb)) + "-if" + usb.interfaceNumber())
                .orElse(identity.location());
        return identity.kind() == NodeKind.ORDINARY
                ? hardware + "-index" + identity.index()
                : SubdeviceIds.of(hardware, identity.capability().card());
    }

    private boolean trustsSerial(UsbInfo usb) {
        return !usb.serial().isEmpty() && !twins.isRemembered(usb);
    }

    private static String bySerial(UsbInfo usb) {
        return "usb-" + usb.id() + "-serial-" + Twins.serialInId(usb);
    }

    private static String byPort(UsbInfo usb) {
        return "usb-" + usb.id() + "-port-" + usb.port().replaceFirst("^usb-", "");
    }
}
