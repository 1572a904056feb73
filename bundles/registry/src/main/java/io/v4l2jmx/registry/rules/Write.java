package io.v4l2jmx.registry.rules;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import io.v4l2jmx.internal.v4l2.Automation;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A value that is meant for a control.
 *
 * @param control the control
 * @param value the value
 */
public record Write(Control control, Value value) {
    private enum Turn {
        /** A mode that is only half manual takes these over, as shutter priority does the iris. */
        ABOUT_TO_BE_TAKEN,
        TO_MANUAL,
        ACTIVE,
        /** A vendor's switch among the active controls may free these. */
        INACTIVE,
        TO_AUTOMATIC,
        /** A mode that is only half automatic frees these, as aperture priority does the iris. */
        FREED
    }

    /** Orders writes so that each value meets its control active. Within a turn, the given order stays. */
    public static List<Write> ordered(List<Write> writes) {
        Map<Turn, List<Write>> turns = writes.stream()
                .collect(Collectors.groupingBy(write -> write.turnAmong(writes), TreeMap::new, Collectors.toList()));
        return turns.values().stream().flatMap(List::stream).toList();
    }

    private Turn turnAmong(List<Write> writes) {
        Turn own = turn();
        for (Automation pair : Automation.governing(control.info().id())) {
            for (Write mode : writes) {
                if (mode.control.info().id() == pair.mode().id()) {
                    boolean frees = pair.isManual(mode.value);
                    if (frees && mode.turn() == Turn.TO_AUTOMATIC) {
                        return Turn.FREED;
                    }
                    if (!frees && mode.turn() == Turn.TO_MANUAL && own == Turn.ACTIVE) {
                        return Turn.ABOUT_TO_BE_TAKEN;
                    }
                }
            }
        }
        return own;
    }

    private Turn turn() {
        ControlInfo info = control.info();
        List<Automation> governed = Automation.switchedBy(info.id());
        if (!governed.isEmpty()) {
            return governed.stream().anyMatch(pair -> pair.usual() && pair.isManual(value))
                    ? Turn.TO_MANUAL
                    : Turn.TO_AUTOMATIC;
        }
        return info.has(ControlFlag.INACTIVE) ? Turn.INACTIVE : Turn.ACTIVE;
    }
}
