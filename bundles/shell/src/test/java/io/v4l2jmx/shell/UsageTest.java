package io.v4l2jmx.shell;

import static org.assertj.core.api.Assertions.assertThat;

import io.v4l2jmx.internal.osgi.FakePublisher;
import org.apache.felix.service.command.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
    @RegisterExtension
    final TestShell shell = new TestShell();

    @ParameterizedTest
    @CsvSource({
        "devices video0, devices",
        "controls video0 gain, controls DEVICE",
        "set video0, set DEVICE KEY=VALUE...",
        "save, save NAME DEVICE",
        "delete day night, delete NAME"
    })
    void tooFewOrTooManyArgumentsFailWithTheUsage(String line, String usage) {
        assertThat(shell.failure(line)).isEqualTo("usage: " + usage);
    }

    @Test
    void theHelpOptionExplainsTheArgumentsAndRunsNothing() throws Exception {
        assertThat(shell.run("v4l2:reset video0 --help")).isEqualTo("""
                reset DEVICE [CONTROL...]
                Writes the defaults of some or all settings.
                  DEVICE        a node, its path, a link such as /dev/v4l/by-id/..., or a StableId; optional if there is one device
                  CONTROL...    keys, display names or ids
                  --json        print the result as JSON
                """);
        assertThat(shell.camera.writes()).isEmpty();
    }

    @Test
    void helpListsEveryCommandAndEachTakesTheHelpOption() throws Exception {
        String help = shell.run("help");

        assertThat(help).hasLineCount(shell.commands.all().size() + 1);
        for (Command command : shell.commands.all()) {
            assertThat(help).contains(command.usage(), command.description());
            assertThat(shell.run(command.name() + " --help")).startsWith(command.usage() + "\n");
        }
    }

    @Test
    void anUnknownDeviceFailsWithTheDevicesThatExist() {
        assertThat(shell.failure("get video9")).contains("video9").endsWith("there is video0");
    }

    @Test
    void gogoCommandsAreRegisteredOnlyOutsideKarafAndOnlyWhileActive() {
        FakePublisher<Function> functions = new FakePublisher<>();
        new GogoCommands(functions, true, shell.commands);
        assertThat(functions.services()).isEmpty();

        GogoCommands component = new GogoCommands(functions, false, shell.commands);
        assertThat(functions.services()).hasSameSizeAs(shell.commands.all());
        component.deactivate();
        assertThat(functions.services()).isEmpty();
    }
}
