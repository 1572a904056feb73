package io.v4l2jmx.registry.rules;

import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ValueKind;
import io.v4l2jmx.internal.v4l2.AutoModePair;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Orders writes so that each control is active when it is written. */
final class WriteOrder {
    private enum Phase {
        /** Controls that a partly manual mode may make inactive, as shutter priority does to the iris. */
        ABOUT_TO_BE_GOVERNED,
        TO_MANUAL,
        ACTIVE,
        /** Inactive controls. A vendor-specific mode written in the ACTIVE phase may activate them. */
        INACTIVE,
        /** Speeds and steps, which cannot be put back if a later write fails. */
        MOVEMENTS,
        TO_AUTOMATIC,
        /** Controls that a partly automatic mode makes active, as aperture priority does to the iris. */
        FREED
    }

    private WriteOrder() {}

    /** Returns the writes by phase, the first phase first. Within a phase, the given order is kept. */
    static Collection<List<Write>> phases(List<Write> writes) {
        return writes.size() == 1
                ? List.of(writes)
                : writes.stream()
                        .collect(Collectors.groupingBy(
                                write -> phaseAmong(write, writes), TreeMap::new, Collectors.toList()))
                        .values();
    }

    private static Phase phaseAmong(Write write, List<Write> writes) {
        Phase own = phase(write);
        for (AutoModePair pair : AutoModePair.governing(write.id())) {
            for (Write mode : writes) {
                if (mode.id() != pair.mode().id()) {
                    continue;
                }
                if (phase(mode) == Phase.TO_AUTOMATIC && pair.isManual(mode.value())) {
                    return Phase.FREED;
                }
                if (phase(mode) == Phase.TO_MANUAL && own == Phase.ACTIVE && !pair.isFullyManual(mode.value())) {
                    return Phase.ABOUT_TO_BE_GOVERNED;
                }
            }
        }
        return own;
    }

    private static Phase phase(Write write) {
        List<AutoModePair> governed = AutoModePair.switchedBy(write.id());
        if (!governed.isEmpty()) {
            return governed.stream().anyMatch(pair -> pair.usual() && pair.isManual(write.value()))
                    ? Phase.TO_MANUAL
                    : Phase.TO_AUTOMATIC;
        }
        if (!write.control().isSetting() && write.control().info().kind() == ValueKind.INTEGER) {
            return Phase.MOVEMENTS;
        }
        return write.control().info().has(ControlFlag.INACTIVE) ? Phase.INACTIVE : Phase.ACTIVE;
    }
}
