package io.v4l2jmx.profiles.format;

import io.v4l2jmx.internal.text.Assignment;
import java.time.Duration;
import java.util.List;

/**
 * A profile that was read without error.
 *
 * @param name its name
 * @param match which cameras it is for
 * @param settings its values
 * @param enforce whether changes by others are put back
 * @param reapply how often the values are written again; zero for never
 */
public record Profile(String name, Match match, List<Setting> settings, boolean enforce, Duration reapply) {
    /**
     * One value.
     *
     * @param place the file and the line, for messages
     * @param entry the control's name and its value in the text form
     */
    public record Setting(String place, Assignment entry) {}

    /** Tells whether applying either would do the same, whatever their comments. */
    public boolean hasEffectOf(Profile other) {
        return name.equals(other.name)
                && match.equals(other.match)
                && enforce == other.enforce
                && reapply.equals(other.reapply)
                && entries().equals(other.entries());
    }

    private List<Assignment> entries() {
        return settings.stream().map(Setting::entry).toList();
    }
}
