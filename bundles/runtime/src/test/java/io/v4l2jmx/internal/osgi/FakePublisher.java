package io.v4l2jmx.internal.osgi;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.osgi.framework.Constants;

/** Stands in for the framework's service registry, for one type of service. */
public final class FakePublisher<S> implements Publisher<S> {
    private final Map<S, Map<String, Object>> services = new ConcurrentHashMap<>();
    private volatile BiConsumer<S, Map<String, Object>> bind = (service, properties) -> {};
    private volatile BiConsumer<S, Map<String, Object>> unbind = (service, properties) -> {};
    private final AtomicLong ids = new AtomicLong();

    /** Returns the registered services with their properties; a live view. */
    public Map<S, Map<String, Object>> services() {
        return services;
    }

    /** Binds the services to a component, as a dynamic reference would. An update binds again. */
    public void bindTo(BiConsumer<S, Map<String, Object>> onBind, BiConsumer<S, Map<String, Object>> onUnbind) {
        bind = onBind;
        unbind = onUnbind;
        services.forEach(onBind);
    }

    @Override
    public Publication publish(S service, Map<String, Object> properties) {
        long id = ids.incrementAndGet();
        Publication publication = new Publication() {
            @Override
            public void update(Map<String, Object> changed) {
                Map<String, Object> all = new HashMap<>(changed);
                all.put(Constants.SERVICE_ID, id);
                services.put(service, all);
                bind.accept(service, all);
            }

            @Override
            public void withdraw() {
                unbind.accept(service, services.remove(service));
            }
        };
        publication.update(properties);
        return publication;
    }
}
