package io.v4l2jmx.registry.events;

import io.v4l2jmx.api.Control;
import io.v4l2jmx.api.ControlEvent;
import io.v4l2jmx.api.ControlInfo;
import io.v4l2jmx.api.Value;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A control that someone listens to, and what the listeners were last told. Guarded by its device's lock. */
final class WatchedControl {
    private final Control control;
    private List<Subscriber> subscribers = List.of();
    private @Nullable ControlInfo info;
    private Optional<Value> value = Optional.empty();

    WatchedControl(Control control) {
        this.control = control;
    }

    Control control() {
        return control;
    }

    void setSubscribers(List<Subscriber> listening) {
        subscribers = listening;
    }

    /**
     * Compares with what the listeners know, and tells them if it differs. So a change that is noticed twice, as a write
     * and as the kernel's event, arrives once. The first look only sets the baseline.
     *
     * @param seen the value; empty if it was not read
     * @param announced whether the value is known to have changed, even if the old one could not be read
     */
    void observe(Optional<Value> seen, boolean announced) {
        ControlInfo oldInfo = info;
        Optional<Value> oldValue = value.isEmpty() && !announced ? seen : value;
        info = control.info();
        value = seen.isPresent() ? seen : value;
        if (oldInfo == null) {
            return;
        }
        ControlEvent event = new ControlEvent(control, oldInfo, info, oldValue, value);
        if (event.valueChanged() || event.flagsChanged() || event.rangeChanged() || event.dimensionsChanged()) {
            subscribers.forEach(subscriber -> subscriber.mailbox().post(event));
        }
    }
}
