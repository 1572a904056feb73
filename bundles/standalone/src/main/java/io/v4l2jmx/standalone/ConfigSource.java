package io.v4l2jmx.standalone;

import io.v4l2jmx.internal.home.FileState;
import io.v4l2jmx.internal.home.FolderSnapshot;
import io.v4l2jmx.internal.osgi.Pids;
import io.v4l2jmx.internal.text.Quotes;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns the {@code .cfg} files into configurations. A broken or unreadable file keeps its last good content. If it has
 * none, the safest settings are used instead, since the file may have been meant to forbid something. Guarded by its owner.
 */
final class ConfigSource {
    static final String ENDING = ".cfg";
    static final String READ_ONLY = "readOnly";

    private static final Pattern PROFILE_PID = Pattern.compile(Pattern.quote(Pids.PROFILE) + "[~-].+");

    private final Map<String, Map<String, String>> lastGood = new HashMap<>();

    /**
     * What the files amount to.
     *
     * @param configurations properties by PID
     * @param problems one line for each file that is not used as it is
     */
    record Result(Map<String, Map<String, String>> configurations, List<String> problems) {}

    Result read(FolderSnapshot snapshot) {
        Result result = new Result(new TreeMap<>(), new ArrayList<>());
        Map<String, FileState> files = snapshot.byStem(ENDING);
        lastGood.keySet().retainAll(files.keySet());
        files.forEach((pid, file) -> read(pid, file, result));
        if (snapshot.listed()) {
            snapshot.problem().ifPresent(result.problems()::add);
        } else {
            Stream.of(Pids.REGISTRY, Pids.LINUX)
                    .forEach(pid -> useSafeDefaults(pid, snapshot.problem().orElseThrow(), result));
        }
        return result;
    }

    private void read(String pid, FileState file, Result result) {
        Optional<String> cause = file.error();
        try {
            file.text().ifPresent(text -> lastGood.put(pid, parse(text)));
        } catch (IllegalArgumentException e) {
            cause = cause.or(() -> Optional.ofNullable(e.getMessage()));
        }
        Optional<String> problem = cause.map(text -> file.path() + " cannot be read: " + text);
        Map<String, String> properties = lastGood.get(pid);
        if (properties != null) {
            result.configurations().put(pid, properties);
            problem.ifPresent(text -> result.problems().add(text + "; its last good version stays in use"));
        } else {
            problem.ifPresent(text -> useSafeDefaults(pid, text, result));
        }
        if (pid.startsWith(Pids.PREFIX)
                && !Pids.SINGLETONS.contains(pid)
                && !PROFILE_PID.matcher(pid).matches()) {
            result.problems()
                    .add("%s configures nothing; the PIDs are %s and %s~NAME"
                            .formatted(file.path(), String.join(", ", Pids.SINGLETONS), Pids.PROFILE));
        }
    }

    private static void useSafeDefaults(String pid, String problem, Result result) {
        String consequence = "it is ignored";
        if (pid.equals(Pids.REGISTRY)) {
            result.configurations().put(pid, Map.of(READ_ONLY, "true"));
            consequence = "readOnly is on until it is mended";
        } else if (pid.equals(Pids.LINUX)) {
            result.configurations().put(pid, Map.of("exclude", "*"));
            consequence = "no node is opened until it is mended";
        } else if (PROFILE_PID.matcher(pid).matches()) {
            result.configurations().put(pid, Map.of(Pids.PROFILE_ERROR, problem));
            consequence = "no other profile is applied in its place";
        }
        result.problems().add(problem + "; " + consequence);
    }

    private static Map<String, String> parse(String text) {
        Properties parsed = new Properties();
        try {
            parsed.load(new StringReader(text));
        } catch (IllegalArgumentException | IOException e) {
            throw new IllegalArgumentException(
                    "a backslash before a u starts an escape of four hex digits, so double it", e);
        }
        Map<String, String> properties = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String key : parsed.stringPropertyNames()) {
            if (properties.put(key, parsed.getProperty(key).strip()) != null) {
                throw new IllegalArgumentException(Quotes.excerpt(key) + " is given twice, in different letter case");
            }
        }
        if (properties.toString().indexOf('\ufffd') >= 0) {
            throw new IllegalArgumentException("it holds a character that is not valid UTF-8, so save it as UTF-8");
        }
        return properties;
    }
}
