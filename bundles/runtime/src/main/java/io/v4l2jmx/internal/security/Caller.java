package io.v4l2jmx.internal.security;

import io.v4l2jmx.internal.text.Quotes;
import java.security.Principal;
import java.security.PrivilegedAction;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.security.auth.Subject;
import org.jspecify.annotations.Nullable;

/** The JAAS subject that JMX connectors and Karaf's shell run their users' calls as. */
public final class Caller {
    private static final int FIRST_JAVA_WITH_CURRENT = 18;

    private Caller() {}

    private record Named(String name) implements Principal {
        @Override
        public String getName() {
            return name;
        }
    }

    /** Returns the caller's principals; none for local code. */
    public static Set<Principal> principals() {
        Subject subject = subject();
        return subject == null ? Set.of() : subject.getPrincipals();
    }

    /** Tells whether a principal is one of Karaf's roles. Its classes are not ours to import. */
    public static boolean isRole(Principal principal) {
        return principal.getClass().getName().endsWith(".RolePrincipal");
    }

    /** Returns a log line's ending, such as {@code " by alice"}; nothing if the caller is not known. */
    public static String suffix() {
        String names = principals().stream()
                .filter(principal ->
                        !isRole(principal) && !principal.getClass().getName().endsWith(".GroupPrincipal"))
                .map(Principal::getName)
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? "" : " by " + Quotes.printable(names);
    }

    /** Runs work under a name, beside whoever is calling. */
    public static <T> T as(String name, Supplier<T> work) {
        Set<Principal> principals = new LinkedHashSet<>(principals());
        principals.add(new Named(name));
        return Subject.doAs(new Subject(true, principals, Set.of(), Set.of()), (PrivilegedAction<T>) work::get);
    }

    @SuppressWarnings("removal") // Java 17 has no other way, and newer ones do not get here.
    private static @Nullable Subject subject() {
        if (Runtime.version().feature() < FIRST_JAVA_WITH_CURRENT) {
            return Subject.getSubject(java.security.AccessController.getContext());
        }
        try {
            return (Subject) Subject.class.getMethod("current").invoke(null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Subject.current", e);
        }
    }
}
