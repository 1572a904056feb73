package io.v4l2jmx.profiles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/** What the manual says about which profile a camera has, with no files, threads or time. A profile is one gain. */
final class HomeModel {
    static final String ANY_CAMERA = "any";
    static final String NO_CAMERA = "none";
    static final String CHOICES = "active.tsv";

    /** {@code target} is a camera, {@link #ANY_CAMERA} or {@link #NO_CAMERA}. */
    record Content(String target, long gain) {
        boolean fits(String camera) {
            return target.equals(camera) || target.equals(ANY_CAMERA);
        }
    }

    private record Choice(String profile, boolean fitted) {}

    /** The profiles on disk. */
    final SortedMap<String, Content> files = new TreeMap<>();

    /** The profiles, and {@link #CHOICES}, that cannot be read now. */
    final Set<String> unreadable = new TreeSet<>();

    /** Those of them that have not been read since the start. */
    private final Set<String> neverRead = new HashSet<>();

    private Map<String, Choice> savedChoices = new HashMap<>();
    private final List<Consumer<Map<String, Choice>>> unsavedEdits = new ArrayList<>();
    private final Map<String, String> lastProfile = new HashMap<>();

    void restart() {
        neverRead.addAll(unreadable);
        unsavedEdits.clear();
        lastProfile.clear();
    }

    void mend(String name) {
        unreadable.remove(name);
        neverRead.remove(name);
        saveChoices();
    }

    void choose(String camera, String profile) {
        Choice choice = new Choice(profile, files.get(profile).fits(camera));
        unsavedEdits.add(choices -> choices.put(camera, choice));
        saveChoices();
    }

    void delete(String profile) {
        files.remove(profile);
        unsavedEdits.add(
                choices -> choices.values().removeIf(choice -> choice.profile().equals(profile)));
        saveChoices();
    }

    /** Returns whether the camera keeps the profile whatever its match lines become. */
    boolean isBoundByHand(String camera, String profile) {
        return new Choice(profile, false).equals(choices().get(camera));
    }

    Optional<String> profileOf(String camera) {
        Choice choice = choices().get(camera);
        if (choice != null && neverRead.contains(choice.profile())) {
            return Optional.empty();
        }
        if (choice != null
                && files.containsKey(choice.profile())
                && (!choice.fitted() || fits(choice.profile(), camera))) {
            return Optional.of(choice.profile());
        }
        if (!neverRead.isEmpty()) {
            return Optional.ofNullable(lastProfile.get(camera))
                    .filter(last -> files.containsKey(last) && fits(last, camera));
        }
        return files.keySet().stream()
                .filter(name -> fits(name, camera))
                .min(Comparator.comparing(name -> files.get(name).target().equals(ANY_CAMERA)));
    }

    void remember(String camera) {
        lastProfile.compute(camera, (same, last) -> profileOf(camera).orElse(null));
    }

    private boolean fits(String profile, String camera) {
        return files.get(profile).fits(camera);
    }

    private Map<String, Choice> choices() {
        Map<String, Choice> choices = new HashMap<>(neverRead.contains(CHOICES) ? Map.of() : savedChoices);
        unsavedEdits.forEach(edit -> edit.accept(choices));
        return choices;
    }

    private void saveChoices() {
        if (!unreadable.contains(CHOICES)) {
            savedChoices = choices();
            unsavedEdits.clear();
        }
    }
}
