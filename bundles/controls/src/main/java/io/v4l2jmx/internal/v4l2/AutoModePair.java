package io.v4l2jmx.internal.v4l2;

import static io.v4l2jmx.internal.v4l2.StandardControl.ANALOGUE_GAIN;
import static io.v4l2jmx.internal.v4l2.StandardControl.AUTOBRIGHTNESS;
import static io.v4l2jmx.internal.v4l2.StandardControl.AUTOGAIN;
import static io.v4l2jmx.internal.v4l2.StandardControl.AUTO_WHITE_BALANCE;
import static io.v4l2jmx.internal.v4l2.StandardControl.BLUE_BALANCE;
import static io.v4l2jmx.internal.v4l2.StandardControl.BRIGHTNESS;
import static io.v4l2jmx.internal.v4l2.StandardControl.CHROMA_AGC;
import static io.v4l2jmx.internal.v4l2.StandardControl.CHROMA_GAIN;
import static io.v4l2jmx.internal.v4l2.StandardControl.DIGITAL_GAIN;
import static io.v4l2jmx.internal.v4l2.StandardControl.EXPOSURE;
import static io.v4l2jmx.internal.v4l2.StandardControl.EXPOSURE_ABSOLUTE;
import static io.v4l2jmx.internal.v4l2.StandardControl.EXPOSURE_AUTO;
import static io.v4l2jmx.internal.v4l2.StandardControl.FOCUS_ABSOLUTE;
import static io.v4l2jmx.internal.v4l2.StandardControl.FOCUS_AUTO;
import static io.v4l2jmx.internal.v4l2.StandardControl.FOCUS_RELATIVE;
import static io.v4l2jmx.internal.v4l2.StandardControl.GAIN;
import static io.v4l2jmx.internal.v4l2.StandardControl.HUE;
import static io.v4l2jmx.internal.v4l2.StandardControl.HUE_AUTO;
import static io.v4l2jmx.internal.v4l2.StandardControl.IRIS_ABSOLUTE;
import static io.v4l2jmx.internal.v4l2.StandardControl.ISO_SENSITIVITY;
import static io.v4l2jmx.internal.v4l2.StandardControl.ISO_SENSITIVITY_AUTO;
import static io.v4l2jmx.internal.v4l2.StandardControl.RED_BALANCE;
import static io.v4l2jmx.internal.v4l2.StandardControl.WHITE_BALANCE_TEMPERATURE;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.Device;
import io.v4l2jmx.api.Value;
import java.util.List;
import java.util.Optional;

/**
 * An automatic mode and a control that it can govern. The kernel does not publish these pairs, and drivers differ, so a
 * pair is only used to explain an INACTIVE flag, never as a substitute for the flag.
 *
 * @param mode the control that switches the automatic mode
 * @param governed the control that the mode governs
 * @param manualValues the values of {@code mode} that let the user set the governed control, with the fully manual one
 *     first
 * @param usual whether most drivers pair these two controls, rather than only some
 */
public record AutoModePair(StandardControl mode, StandardControl governed, List<Long> manualValues, boolean usual) {
    private static final List<Long> OFF = List.of(0L);
    private static final long MANUAL = 1;
    private static final long SHUTTER_PRIORITY = 2;
    private static final long APERTURE_PRIORITY = 3;

    private static final List<AutoModePair> ALL = List.of(
            new AutoModePair(AUTO_WHITE_BALANCE, WHITE_BALANCE_TEMPERATURE, OFF, true),
            new AutoModePair(AUTO_WHITE_BALANCE, RED_BALANCE, OFF, true),
            new AutoModePair(AUTO_WHITE_BALANCE, BLUE_BALANCE, OFF, true),
            new AutoModePair(AUTOGAIN, GAIN, OFF, true),
            new AutoModePair(AUTOGAIN, ANALOGUE_GAIN, OFF, true),
            new AutoModePair(AUTOBRIGHTNESS, BRIGHTNESS, OFF, true),
            new AutoModePair(HUE_AUTO, HUE, OFF, true),
            new AutoModePair(CHROMA_AGC, CHROMA_GAIN, OFF, true),
            new AutoModePair(FOCUS_AUTO, FOCUS_ABSOLUTE, OFF, true),
            new AutoModePair(FOCUS_AUTO, FOCUS_RELATIVE, OFF, true),
            new AutoModePair(ISO_SENSITIVITY_AUTO, ISO_SENSITIVITY, OFF, true),
            new AutoModePair(EXPOSURE_AUTO, EXPOSURE_ABSOLUTE, List.of(MANUAL, SHUTTER_PRIORITY), true),
            new AutoModePair(EXPOSURE_AUTO, EXPOSURE, List.of(MANUAL, SHUTTER_PRIORITY), true),
            new AutoModePair(EXPOSURE_AUTO, IRIS_ABSOLUTE, List.of(MANUAL, APERTURE_PRIORITY), false),
            new AutoModePair(EXPOSURE_AUTO, GAIN, List.of(MANUAL), false),
            new AutoModePair(EXPOSURE_AUTO, ANALOGUE_GAIN, List.of(MANUAL), false),
            new AutoModePair(EXPOSURE_AUTO, DIGITAL_GAIN, List.of(MANUAL), false),
            new AutoModePair(AUTOGAIN, EXPOSURE, OFF, false));

    /** Returns the pairs in which this control is governed, the likeliest first. */
    public static List<AutoModePair> governing(int id) {
        return ALL.stream().filter(pair -> pair.governed.id() == id).toList();
    }

    /** Returns the pairs in which this control is the mode; empty if it is not an automatic mode. */
    public static List<AutoModePair> switchedBy(int id) {
        return ALL.stream().filter(pair -> pair.mode.id() == id).toList();
    }

    /** Returns the device's control for the mode, if it has one. */
    public Optional<Control> modeOf(Device device) {
        return device.controls().stream()
                .filter(control -> control.info().id() == mode.id())
                .findFirst();
    }

    /** Returns whether this value of the mode keeps the control locked. Since Linux 6.1, uvcvideo locks the exposure time even in shutter priority. */
    public boolean mayLock(Value value) {
        return usual ? !isFullyManual(value) : !isManual(value);
    }

    /** Returns whether this value of the mode leaves nothing automatic. Some drivers free the governed control only then. */
    public boolean isFullyManual(Value value) {
        return value instanceof Value.Scalar number && number.asLong() == manualValues.get(0);
    }

    /** Returns whether this value of the mode lets the user set the governed control. */
    public boolean isManual(Value value) {
        return value instanceof Value.Scalar number && manualValues.contains(number.asLong());
    }
}
