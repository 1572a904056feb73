package io.v4l2jmx.profiles.store;

import io.v4l2jmx.api.DeviceInfo;
import io.v4l2jmx.internal.files.TextFile;
import io.v4l2jmx.internal.text.Quotes;
import io.v4l2jmx.internal.v4l2.Twins;
import io.v4l2jmx.profiles.format.Criterion;
import io.v4l2jmx.profiles.format.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which profile was last saved or applied for each camera, kept in a file so that it outlasts a reboot. A camera is known
 * by its stable id and also by its place, since the id changes form when a twin with the same serial comes or goes.
 */
public final class ActiveProfiles {
    private static final String HEADER =
            "# version 1: stable id, place, profile, whether its match lines fitted, whether a twin was seen";
    private static final int MAX_CHOICES = 1024;

    private final Path file;
    private final Twins twins = new Twins();
    private volatile List<Choice> choices = List.of();
    private volatile @Nullable String problem;

    private record Choice(String stableId, String place, String profile, boolean fitted, boolean twinned) {
        String line() {
            return Stream.of(stableId, place, profile, String.valueOf(fitted), String.valueOf(twinned))
                    .map(Quotes::escape)
                    .collect(Collectors.joining("\t"));
        }
    }

    /** Reads the file, which need not exist. */
    public ActiveProfiles(Path file) {
        this.file = file;
        List<Choice> read = new ArrayList<>();
        try {
            for (String line : Files.exists(file) ? TextFile.read(file).lines().toList() : List.<String>of()) {
                List<String> fields = Arrays.stream(line.split("\t", -1))
                        .map(Quotes::unescape)
                        .toList();
                if (fields.size() == 5) {
                    read.add(new Choice(
                            fields.get(0),
                            fields.get(1),
                            fields.get(2),
                            Boolean.parseBoolean(fields.get(3)),
                            Boolean.parseBoolean(fields.get(4))));
                } else if (!line.isBlank() && !line.startsWith("#")) {
                    problem = file + ": ignoring " + Quotes.excerpt(line) + ", which does not have five fields";
                }
            }
        } catch (IOException e) {
            problem = file + " cannot be read: " + TextFile.cause(e);
        }
        choices = List.copyOf(read);
    }

    /** Returns the chosen profile, unless it is gone or was since edited to mean another camera. */
    public Optional<Profile> of(DeviceInfo device, Map<String, Profile> profiles) {
        List<Choice> all = choices;
        // The first twin to appear after a reboot has the id that either would have alone.
        return all.stream()
                .filter(choice -> choice.place().equals(placeOf(device)))
                .findFirst()
                .or(() -> all.stream()
                        .filter(choice -> choice.stableId().equals(device.stableId()) && !choice.twinned())
                        .findFirst())
                .flatMap(choice -> Optional.ofNullable(profiles.get(choice.profile()))
                        .filter(profile -> !choice.fitted() || profile.match().fits(device)));
    }

    /** Notes a choice. If it cannot be stored, it holds until the next start and {@link #problem} says so. */
    public synchronized void choose(DeviceInfo device, Profile profile, boolean hasTwin) {
        Choice choice = new Choice(
                device.stableId(),
                placeOf(device),
                profile.name(),
                profile.match().fits(device),
                hasTwin || knowsTwinOf(device));
        Stream<Choice> others = choices.stream()
                .filter(old -> (old.twinned() || !old.stableId().equals(choice.stableId()))
                        && !old.place().equals(choice.place()));
        store(Stream.concat(Stream.of(choice), others).limit(MAX_CHOICES).toList());
    }

    /** Tells whether the camera's choice was made at another place. */
    public boolean hasMoved(DeviceInfo device) {
        return choices.stream().anyMatch(choice -> isLeftBehind(choice, device));
    }

    /** Takes the camera's choice to its present place, so that a twin that comes later does not inherit it. */
    public synchronized void noteMove(DeviceInfo device) {
        store(choices.stream()
                .map(old -> isLeftBehind(old, device)
                        ? new Choice(old.stableId(), placeOf(device), old.profile(), old.fitted(), false)
                        : old)
                .toList());
    }

    /** Notes that the camera's serial is not its own, so that from now on only its place tells it. */
    public synchronized void noteTwin(DeviceInfo device) {
        device.usb().ifPresent(twins::remember);
        store(choices.stream()
                .map(old -> old.place().startsWith(modelAndSerial(device))
                        ? new Choice(old.stableId(), old.place(), old.profile(), old.fitted(), true)
                        : old)
                .toList());
    }

    /** Tells whether two cameras were ever seen with this one's serial. */
    public boolean knowsTwinOf(DeviceInfo device) {
        return device.usb().filter(twins::isRemembered).isPresent()
                || choices.stream()
                        .anyMatch(choice -> choice.twinned() && choice.place().startsWith(modelAndSerial(device)));
    }

    /** Forgets a deleted profile, so that a new one of that name is not taken for it. */
    public synchronized void forget(String profile) {
        store(choices.stream()
                .filter(choice -> !choice.profile().equals(profile))
                .toList());
    }

    /** Returns what is wrong with the file, if anything. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private void store(List<Choice> changed) {
        if (changed.equals(choices) && (problem == null || changed.isEmpty())) {
            return;
        }
        choices = changed;
        try {
            AtomicFile.write(
                    file,
                    changed.stream()
                            .map(choice -> choice.line() + "\n")
                            .collect(Collectors.joining("", HEADER + "\n", "")));
            problem = null;
        } catch (IOException e) {
            problem = file + " cannot be saved, so the choice of profile will not outlast a restart: "
                    + TextFile.cause(e);
        }
    }

    private static boolean isLeftBehind(Choice choice, DeviceInfo device) {
        return !choice.twinned()
                && choice.stableId().equals(device.stableId())
                && !choice.place().equals(placeOf(device));
    }

    private static String modelAndSerial(DeviceInfo device) {
        return Criterion.USB.of(device) + " " + Criterion.SERIAL.of(device) + " at ";
    }

    private static String placeOf(DeviceInfo device) {
        return device.usb()
                .filter(usb -> !device.simulated())
                .map(usb -> modelAndSerial(device)
                        + String.join(" ", usb.port(), "if" + usb.interfaceNumber(), "index" + device.index()))
                .orElse(device.stableId());
    }
}
