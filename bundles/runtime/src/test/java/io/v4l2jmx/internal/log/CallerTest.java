package io.v4l2jmx.internal.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.internal.concurrent.DaemonThreads;
import java.io.IOException;
import java.security.PrivilegedAction;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import javax.security.auth.Subject;
import org.junit.jupiter.api.Test;

class CallerTest {
    @Test
    void namesNestAndEndWithTheirCallEvenIfItFails() {
        assertThat(Caller.as("alice", () -> Caller.as("", () -> Caller.as("profile day", Caller::suffix))))
                .isEqualTo(" by alice, profile day");
        assertThatThrownBy(() -> Caller.as("bob", () -> {
                    throw new IOException();
                }))
                .isInstanceOf(IOException.class);
        assertThat(Caller.suffix()).isEmpty();
    }

    @Test
    void aThreadInheritsNeitherTheNameNorTheLoginOfItsCreator() {
        Subject alice =
                new Subject(true, Set.of(new javax.management.remote.JMXPrincipal("alice")), Set.of(), Set.of());
        CompletableFuture<String> inherited = new CompletableFuture<>();

        String own = Subject.doAs(alice, (PrivilegedAction<String>) () -> Caller.as(Login.name(), () -> {
            DaemonThreads.create("test", () -> inherited.complete(Login.name() + Caller.suffix()))
                    .start();
            return Caller.suffix();
        }));

        assertThat(own).isEqualTo(" by alice");
        assertThat(inherited.join()).isEmpty();
    }
}
