package io.v4l2jmx.registry.rules;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.v4l2.AutoModePair;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A value to be written to a control.
 *
 * @param control the control
 * @param value the value
 */
public record Write(Control control, Value value) {
    private enum Phase {
        /** Controls that a partly manual mode is about to make inactive, as shutter priority does to the iris. */
        ABOUT_TO_BE_GOVERNED,
        TO_MANUAL,
        ACTIVE,
        /** Inactive controls. A vendor-specific mode written in the ACTIVE phase may activate them. */
        INACTIVE,
        TO_AUTOMATIC,
        /** Controls that a partly automatic mode makes active, as aperture priority does to the iris. */
        FREED
    }

    /** Orders writes so that each control is active when it is written. Within a phase, the given order is kept. */
    public static List<Write> ordered(List<Write> writes) {
        Map<Phase, List<Write>> phases = writes.stream()
                .collect(Collectors.groupingBy(write -> write.phaseAmong(writes), TreeMap::new, Collectors.toList()));
        return phases.values().stream().flatMap(List::stream).toList();
    }

    private Phase phaseAmong(List<Write> writes) {
        Phase own = phase();
        for (AutoModePair pair : AutoModePair.governing(control.info().id())) {
            for (Write mode : writes) {
                if (mode.control.info().id() == pair.mode().id()) {
                    boolean frees = pair.isManual(mode.value);
                    if (frees && mode.phase() == Phase.TO_AUTOMATIC) {
                        return Phase.FREED;
                    }
                    if (!frees && mode.phase() == Phase.TO_MANUAL && own == Phase.ACTIVE) {
                        return Phase.ABOUT_TO_BE_GOVERNED;
                    }
                }
            }
        }
        return own;
    }

    private Phase phase() {
        ControlInfo info = control.info();
        List<AutoModePair> governed = AutoModePair.switchedBy(info.id());
        if (!governed.isEmpty()) {
            return governed.stream().anyMatch(pair -> pair.usual() && pair.isManual(value))
                    ? Phase.TO_MANUAL
                    : Phase.TO_AUTOMATIC;
        }
        return info.has(ControlFlag.INACTIVE) ? Phase.INACTIVE : Phase.ACTIVE;
    }
}
