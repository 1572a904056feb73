package io.v4l2jmx.internal.osgi;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

class PublisherTest {
    @Test
    void aServiceCanBeWithdrawnAfterItsBundleHasStopped() {
        List<String> calls = new ArrayList<>();
        ServiceRegistration<?> gone = fake(ServiceRegistration.class, (proxy, method, arguments) -> {
            calls.add(method.getName());
            throw new IllegalStateException("Service already unregistered.");
        });
        BundleContext context = fake(BundleContext.class, (proxy, method, arguments) -> gone);

        Publisher.of(context, String.class).publish("service", Map.of()).withdraw();

        assertThat(calls).containsExactly("unregister");
    }

    private static <T> T fake(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
