package io.v4l2jmx.internal.osgi;

import io.v4l2jmx.internal.log.Log;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps at most one service registered, as any thread last wished it. The framework is called with no lock held, since
 * it runs other bundles' code: while one thread is in there, others leave their wish for that thread to carry out.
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

    /** Makes an empty slot. {@code wish} tells what should be registered now. */
    public ServiceSlot(Publisher<S> publisher, Supplier<Optional<Offer<S>>> desired) {
        this.publisher = publisher;
        this.desired = desired;
    }

    /** Registers, updates or withdraws the service, to match the wish. */
    public void sync() {
        int open = requests.incrementAndGet();
        if (open > 1) {
            return;
        }
        while (open > 0) {
            try {
                register(desired.get().orElse(null));
            } catch (IllegalStateException e) {
                LOG.debug("The bundle stopped first, and the framework has withdrawn its services", e);
            } catch (RuntimeException e) {
                // Leaving the loop would strand the wishes that other threads have left, and all later ones.
                LOG.error("A service could not be registered, updated or withdrawn", e);
            } finally {
                open = requests.addAndGet(-open);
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
