package io.v4l2jmx.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ProfileCommandsTest {
    @RegisterExtension
    final TestShell shell = new TestShell();

    @Test
    void profilesListsEachWithItsDevicesAndThenTheProblems() throws Exception {
        shell.profiles.save("day", shell.device);
        shell.profiles.save("night", shell.device);
        shell.profiles.problems.add("dusk: broken");

        assertThat(shell.run("profiles")).isEqualTo("""
                PROFILE  ACTIVE FOR
                day
                night    video0
                Problem: dusk: broken
                """);
    }

    @Test
    void saveApplyAndDiffReportWhatTheyDidAndDeletePrintsNothing() throws Exception {
        assertThat(shell.run("save day video0")).isEqualTo("Saved 1 value\n");
        assertThat(shell.run("diff day video0")).isEqualTo("brightness is 5, but the profile has 1\n");
        shell.profiles.problems.add("line 3");
        assertThat(shell.run("apply day video0")).isEqualTo("Applied 1 value\nskipped line 3\n");
        assertThat(shell.run("delete day")).isEmpty();
        assertThat(shell.profiles.names()).isEmpty();
    }

    @Test
    void aNameThatLooksLikeANumberIsKeptAsTyped() throws Exception {
        shell.run("save 0700 video0");
        assertThat(shell.profiles.names()).containsExactly("0700");
    }

    @Test
    void anUnknownProfileFailsWithTheServicesMessage() {
        assertThat(shell.failure("apply night video0")).isEqualTo("no profile night");
    }

    @Test
    void withoutTheProfilesServiceTheFailureNamesTheMissingBundle() {
        FakeTerminal terminal = new FakeTerminal();

        assertThat(new Commands(shell.cameras.listeners, shell.cameras.registry, null)
                        .run(List.of("profiles"), "", terminal))
                .isOne();
        assertThat(terminal.remarks()).isEqualTo("Error: the bundle io.v4l2jmx.profiles is not active\n");
    }
}
