package io.v4l2jmx.registry.rules;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlFlag;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.ControlType;
import io.v4l2jmx.api.ValueKind;
import io.v4l2jmx.internal.text.Keys;
import io.v4l2jmx.internal.v4l2.ControlIds;
import io.v4l2jmx.internal.v4l2.StandardControl;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Distinguishes settings from actions. Writing an action moves a motor or programs a chip, so actions are never
 * restored or reset.
 */
public final class ActionControls {
    private static final Set<Integer> MOVEMENTS = Stream.of(
                    StandardControl.PAN_RELATIVE,
                    StandardControl.TILT_RELATIVE,
                    StandardControl.PAN_RESET,
                    StandardControl.TILT_RESET,
                    StandardControl.PAN_SPEED,
                    StandardControl.TILT_SPEED,
                    StandardControl.FOCUS_RELATIVE,
                    StandardControl.ZOOM_RELATIVE,
                    StandardControl.ZOOM_CONTINUOUS,
                    StandardControl.IRIS_RELATIVE)
            .map(StandardControl::id)
            .collect(Collectors.toUnmodifiableSet());

    /**
     * Extension unit controls that are mapped from user space have private ids, so they can only be recognised by name.
     */
    private static final Pattern MOVEMENT_NAME =
            Pattern.compile("(pan|tilt|zoom|focus|iris)_.*(relative|speed|reset)|zoom_continuous");

    private ActionControls() {}

    /** See {@link Control#isSetting}. */
    public static boolean isSetting(ControlInfo info) {
        // A definition makes a button of anything that must not be replayed, so its menus and switches are state even
        // if they cannot be read.
        if (ControlIds.isVendor(info.id())) {
            return info.isReadable() || info.type() == ControlType.MENU || info.type() == ControlType.BOOLEAN;
        }
        boolean driverPrivate = ControlIds.isPrivate(info.id()) && info.id() != ControlIds.REGION_OF_INTEREST;
        return info.isReadable()
                && info.isWritable()
                && info.kind() != ValueKind.BYTES
                && !MOVEMENTS.contains(info.id())
                && !(driverPrivate
                        && (info.has(ControlFlag.HAS_PAYLOAD)
                                || MOVEMENT_NAME.matcher(Keys.of(info.name())).matches()));
    }
}
