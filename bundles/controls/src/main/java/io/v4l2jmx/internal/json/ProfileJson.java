package io.v4l2jmx.internal.json;

import io.v4l2jmx.api.ProfileDiff;
import io.v4l2jmx.api.ProfileReport;
import io.v4l2jmx.api.ProfileUse;
import io.v4l2jmx.api.Profiles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The JSON form of profiles and of what was done with them. */
public final class ProfileJson {
    private ProfileJson() {}

    /** Returns every profile with its devices, and the service's problems. */
    public static Map<String, Object> all(Profiles profiles) {
        List<Map<String, Object>> list = profiles.names().stream()
                .map(name -> {
                    ProfileUse use = profiles.use(name);
                    return Json.object(
                            "name",
                            name,
                            "activeFor",
                            use.activeFor(),
                            "absent",
                            use.absent(),
                            "matchesNothing",
                            use.matchesNothing());
                })
                .toList();
        return Json.object("profiles", list, "problems", profiles.problems());
    }

    /** Returns the result of a save or an apply. */
    public static Map<String, Object> of(ProfileReport report) {
        return Json.object("values", JsonValues.of(report.values()), "problems", report.problems());
    }

    /** Returns the values that differ, by key, and the lines that could not be compared. */
    public static Map<String, Object> of(ProfileDiff diff) {
        Map<String, Object> drift = new LinkedHashMap<>();
        diff.drifts()
                .forEach(each -> drift.put(
                        each.control().key(),
                        Json.object("wanted", JsonValues.of(each.wanted()), "actual", JsonValues.of(each.actual()))));
        return Json.object("drift", drift, "problems", diff.problems());
    }
}
