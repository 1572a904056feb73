package io.v4l2jmx.itest.product;

import static io.v4l2jmx.itest.Build.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.v4l2jmx.itest.Beans;
import io.v4l2jmx.itest.Build;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Who may do what, in the jar and in the Karaf assembly. */
@Tag("deployment")
class AccessIT {
    /** One for the whole class, since RMI keeps the first trust store that it meets. */
    private Recipe recipe;

    @BeforeAll
    void makeKeys() throws Exception {
        recipe = new Recipe();
    }

    @Test
    void theRecipeProtectsTheJarAndWritesAreLoggedByName() throws Exception {
        try (FelixJar jar = FelixJar.start(recipe.jvmOptions)) {
            jar.attach().close();
            recipe.assertAccess();
            assertThat(jar.program.output()).contains("sim-demo gain: 10 -> 1 by manager");
        }
    }

    @Test
    void theRecipeAndTheFeaturesRulesProtectKaraf() throws Exception {
        try (Karaf karaf = new Karaf(Build.ASSEMBLY)) {
            karaf.addUsers();
            karaf.start(recipe.jvmOptions).close();
            eventually(
                    () -> assertThat(karaf.base.resolve("etc/jmx.acl.v4l2.cfg")).exists());
            recipe.assertAccess();
            for (String role : List.of("viewer", "manager", "admin")) {
                try (Beans beans = karaf.login(role, "secret")) {
                    Roles.assertAccess(beans, true, !role.equals("viewer"));
                    Roles.assertAccessToKarafsUnsafeGetters(beans, !role.equals("viewer"));
                    assertThat(Roles.mayCreate(beans)).as(role).isEqualTo(role.equals("admin"));
                    assertThatThrownBy(() -> beans.server().unregisterMBean(Beans.name("sim-demo")))
                            .isInstanceOf(RuntimeException.class);
                    assertThat(beans.get("sim-demo", "State")).isEqualTo("READY");
                }
            }
            assertThatThrownBy(() -> karaf.login("admin", "wrong")).isInstanceOf(SecurityException.class);
            assertThatThrownBy(() -> karaf.login("karaf", "karaf")).isInstanceOf(SecurityException.class);
            assertThatThrownBy(() -> karaf.login("", "")).as("no login").hasMessage("Expected String[2], got null");
            assertShell(karaf);
        }
    }

    private static void assertShell(Karaf karaf) throws Exception {
        assertThat(karaf.run("manager", "v4l2:set sim-demo gain=45; v4l2:save day sim-demo; v4l2:get --help", true))
                .contains("gain=45", "Saved", "get DEVICE [CONTROL...]");
        assertThat(karaf.run("manager", "v4l2:set sim-demo gain=999", false))
                .contains("999 is outside the range 0..100")
                .doesNotContain("\tat ");

        assertThat(karaf.base.resolve("data/log/karaf.log")).content().containsPattern("-> 45 by .*manager");
    }

    /** Karaf's SSH server has one login for the shell, SFTP, SCP and port forwarding. */
    @Test
    void sshAdmitsOnlyManagersAndAdminsWhoHaveTheRoleSsh() throws Exception {
        try (Karaf karaf = new Karaf(Build.ASSEMBLY)) {
            karaf.addUsers();
            karaf.append(
                    "users.properties",
                    "_g_\\:operators = group,viewer,manager,ssh",
                    "member = secret,_g_:operators",
                    "manager-without-ssh = secret,manager",
                    "only-ssh = secret,ssh",
                    "other-password = other,manager,ssh");
            karaf.start().close();
            for (String user : List.of("manager", "admin", "member")) {
                karaf.run(user, "v4l2:set sim-demo gain=45", true);
            }
            for (String user : List.of("viewer", "manager-without-ssh", "only-ssh", "other-password")) {
                karaf.assertSshRefuses(user);
            }
        }
    }

    @Test
    void sshAdmitsNobodyWhileTheGuardIsStopped() throws Exception {
        try (Karaf karaf = new Karaf(Build.ASSEMBLY)) {
            karaf.addUsers();
            karaf.start().close();
            karaf.run("manager", "bundle:stop io.v4l2jmx.guard", true);
            karaf.assertSshRefuses("viewer");
            karaf.assertSshRefuses("admin");
        }
    }
}
