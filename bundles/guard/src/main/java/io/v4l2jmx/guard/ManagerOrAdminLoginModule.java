package io.v4l2jmx.guard;

import java.util.Map;
import java.util.Set;
import javax.security.auth.Subject;
import javax.security.auth.callback.CallbackHandler;
import javax.security.auth.login.FailedLoginException;
import javax.security.auth.login.LoginContext;
import javax.security.auth.login.LoginException;
import javax.security.auth.spi.LoginModule;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;

/** Logs a user in to the realm {@code karaf}, and then refuses one who is neither manager nor admin. */
public final class ManagerOrAdminLoginModule implements LoginModule {
    private static final Set<String> ADMITTED_ROLES = Set.of("manager", "admin");

    @SuppressWarnings("NullAway.Init") // JAAS calls initialize first.
    private Subject subject;

    @SuppressWarnings("NullAway.Init")
    private CallbackHandler credentials;

    @Override
    public void initialize(
            Subject subject, CallbackHandler credentials, Map<String, ?> sharedState, Map<String, ?> options) {
        this.subject = subject;
        this.credentials = credentials;
    }

    @Override
    public boolean login() throws LoginException {
        LoginContext karaf = new LoginContext("karaf", subject, credentials);
        karaf.login();
        if (subject.getPrincipals(RolePrincipal.class).stream()
                .noneMatch(role -> ADMITTED_ROLES.contains(role.getName()))) {
            karaf.logout();
            throw new FailedLoginException("SSH needs the role manager or admin");
        }
        return true;
    }

    /** The realm {@code karaf} has already added the user's principals. */
    @Override
    public boolean commit() {
        return true;
    }

    /** This is its realm's only module, so JAAS aborts only when {@link #login} has failed and left nothing to undo. */
    @Override
    public boolean abort() {
        return true;
    }

    /** Karaf's SSH server never logs out: it drops the subject with the session. */
    @Override
    public boolean logout() {
        return true;
    }
}
