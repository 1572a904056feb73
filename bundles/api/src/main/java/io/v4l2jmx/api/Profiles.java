package io.v4l2jmx.api;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Saved settings. A service. Each device has at most one active profile, which is applied whenever the device appears:
 * the one last saved or applied for it, otherwise the one whose match lines fit it most closely.
 */
@ProviderType
public interface Profiles {
    /** Returns the names of the profiles that can be applied, in order. */
    List<String> names();

    /** Returns one line for each broken profile, each line that did not fit its camera, and each enforcement given up. */
    List<String> problems();

    /** Returns the name of the device's active profile. */
    Optional<String> active(Device device);

    /** Returns where a profile is in use. An unknown profile is in use nowhere.
     *
     * @since 1.1
     */
    ProfileUse use(String name);

    /** Stores the device's settings and makes the profile active for it. An existing file keeps its comments and options.
     *
     * @return the values saved, and why other settings were not
     * @throws ProfileException if another device that is present would lose the profile
     */
    ProfileReport save(String name, Device device) throws ProfileException;

    /**
     * Stores a profile made from a script or another program's settings. The kind is told from the content. Nothing is
     * executed and no device is written to; a new profile is not active until it is applied.
     *
     * @param source the file's name, for messages
     * @param device the camera that it is for: values that do not fit it are left out, and it selects among several
     *     cameras in the text
     * @param replace whether a profile of this name may be overwritten; its devices keep it
     * @throws ProfileException if the kind is unknown, no value is found, or the name is taken
     * @since 1.1
     */
    ImportReport importText(String name, String source, String text, Optional<Device> device, boolean replace)
            throws ProfileException;

    /**
     * Writes the profile's values and makes it active for the device, even if its match lines are another camera's.
     *
     * @return the values that the device accepted, and the lines that did not fit it
     * @throws ProfileException if no line fits the device, which then keeps the profile that it had
     */
    ProfileReport apply(String name, Device device) throws ProfileException;

    /**
     * Compares a profile with the device.
     *
     * @return one entry for each value that differs, and the lines that could not be compared
     */
    ProfileDiff diff(String name, Device device) throws ProfileException;

    /** Compares the device's active profile, if it has one, with values already read. It does not touch the device. */
    List<Drift> drift(Device device, Outcome readings);

    /** Deletes a profile's file. Devices for which it was active get their next best match. */
    void delete(String name) throws ProfileException;
}
