package io.v4l2jmx.guard;

import io.v4l2jmx.internal.log.Login;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An MBeanServerForwarder that passes everything on, but lets only the role admin create or unregister. */
final class AdminOnly implements InvocationHandler {
    private volatile @Nullable Object next;

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        switch (method.getName()) {
            case "setMBeanServer" -> {
                next = arguments[0];
                return null;
            }
            case "getMBeanServer" -> {
                return next;
            }
            case "createMBean", "unregisterMBean" -> requireAdmin(method.getName());
            default -> {}
        }
        try {
            return method.invoke(next, arguments);
        } catch (InvocationTargetException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private static void requireAdmin(String operation) {
        if (!Login.hasRole("admin")) {
            throw new SecurityException(operation + " needs the role admin");
        }
    }
}
