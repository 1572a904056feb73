package io.v4l2jmx.spi;

import io.v4l2jmx.api.Bounds;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * An open node. One thread at a time calls it, and any call may block. ENODEV from any call means that the device is
 * gone, and ETIMEDOUT that it does not answer.
 */
@ConsumerType
public interface Handle extends AutoCloseable {
    /** Identifies the device and enumerates its controls. */
    Description describe() throws DriverException;

    /** Returns the current description of one control, with its menu. */
    ControlInfo query(int id) throws DriverException;

    /** Reads one or more controls, in one request where the driver can, and returns their values in the same order. */
    List<Value> read(List<ControlInfo> controls) throws DriverException;

    /** Reads a default that is not available from {@link ControlInfo#range()}, such as that of a string. */
    Value readDefault(ControlInfo control) throws DriverException;

    /** Reads the limits of a control that has the flag {@code HAS_WHICH_MIN_MAX}. By default there are none.
     *
     * @since 1.1
     */
    default Optional<Bounds> readBounds(ControlInfo control) throws DriverException {
        return Optional.empty();
    }

    /** Checks whether the driver would accept a value, without writing it. Returns normally if the driver does not
     * support such a check.
     */
    void check(ControlInfo control, Value value) throws DriverException;

    /** Writes a value of the control's kind and shape, and returns the value after any adjustment by the driver. */
    Value write(ControlInfo control, Value value) throws DriverException;

    /**
     * Writes scalars in one request, for controls that the hardware treats as a single control. Does nothing if the
     * driver does not support such a request.
     */
    void writeTogether(Map<ControlInfo, Value> values) throws DriverException;

    /** Writes scalars in one request, and returns the values after any adjustment by the driver, in the same order. By default, it writes them one by one and then calls {@link #writeTogether}.
     *
     * @since 1.1
     */
    default List<Value> writeAll(Map<ControlInfo, Value> values) throws DriverException {
        Map<ControlInfo, Value> accepted = new LinkedHashMap<>();
        for (Map.Entry<ControlInfo, Value> entry : values.entrySet()) {
            accepted.put(entry.getKey(), write(entry.getKey(), entry.getValue()));
        }
        writeTogether(accepted);
        return List.copyOf(accepted.values());
    }

    /** Subscribes to changes of controls, this handle's own writes included, until the handle is closed.
     *
     * @param ready a callback that never blocks; run it, on any thread, when {@link #changes()} has changes to return
     *     or would fail
     * @return the ids that will report changes; the registry polls the others
     */
    Set<Integer> subscribe(Set<Integer> ids, Runnable ready) throws DriverException;

    /** Removes and returns the pending changes, oldest first, without waiting for more. */
    List<Change> changes() throws DriverException;

    @Override
    void close();
}
