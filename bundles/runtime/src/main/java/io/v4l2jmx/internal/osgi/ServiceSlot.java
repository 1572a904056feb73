package io.v4l2jmx.internal.osgi;

import io.v4l2jmx.internal.log.Log;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps at most one service registered, matching the desired state that a supplier returns. The framework runs other
 * bundles' code, so it is called with no lock held. If a thread calls {@link #sync} while another is already in it, the
 * call returns at once and the other thread synchronizes again.
 *
 * @param <S> the service's type
 */
public final class ServiceSlot<S> {
    private static final Log LOG = Log.of(ServiceSlot.class);

    private final Publisher<S> publisher;
    private final Supplier<Optional<Offer<S>>> desired;
    private final AtomicInteger requests = new AtomicInteger();
    private volatile @Nullable Registered<S> registered;

    /** A service with its properties. */
    public record Offer<S>(S service, Map<String, Object> properties) {}

    private record Registered<S>(Offer<S> offer, Publisher.Publication publication) {}

    /** Creates an empty slot. {@code desired} returns the service that should currently be registered, if any. */
    public ServiceSlot(Publisher<S> publisher, Supplier<Optional<Offer<S>>> desired) {
        this.publisher = publisher;
        this.desired = desired;
    }

    /** Registers, updates or unregisters the service to match the desired state. */
    public void sync() {
        int pending = requests.incrementAndGet();
        if (pending > 1) {
            return;
        }
        while (pending > 0) {
            try {
                register(desired.get().orElse(null));
            } catch (IllegalStateException e) {
                LOG.debug("The bundle stopped first, and the framework has withdrawn its services", e);
            } catch (RuntimeException e) {
                // Leaving the loop would keep the request count above zero, so no pending or later sync would run.
                LOG.error("A service could not be registered, updated or withdrawn", e);
            } finally {
                pending = requests.addAndGet(-pending);
            }
        }
    }

    private void register(@Nullable Offer<S> wanted) {
        Registered<S> old = registered;
        if (old != null && wanted != null && old.offer().service().equals(wanted.service())) {
            if (!old.offer().equals(wanted)) {
                registered = new Registered<>(wanted, old.publication());
                old.publication().update(wanted.properties());
            }
            return;
        }
        registered = null;
        if (old != null) {
            old.publication().withdraw();
        }
        if (wanted != null) {
            registered = new Registered<>(wanted, publisher.publish(wanted.service(), wanted.properties()));
        }
    }
}
