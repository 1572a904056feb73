package io.v4l2jmx.shell;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.v4l2jmx.api.Device;
import io.v4l2jmx.internal.concurrent.FakeScheduler;
import io.v4l2jmx.internal.osgi.FakePublisher;
import io.v4l2jmx.registry.FakeCamera;
import io.v4l2jmx.registry.FakeProfiles;
import io.v4l2jmx.registry.TestRegistry;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import org.apache.felix.gogo.runtime.CommandProcessorImpl;
import org.apache.felix.gogo.runtime.threadio.ThreadIOImpl;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The commands in a real Gogo session, with a registry on a fake clock and a camera at video0. */
final class TestShell implements AfterEachCallback {
    private static final String LISTING = TestRegistry.WEBCAM + """
            label (str) : min=0 max=63 step=1 value='Gate 1' flags=has-payload
            temperature (int) : min=-40 max=125 step=1 default=0 value=38 flags=read-only
            zones (bitmask) : max=0x000000ff default=0x0000000f value=0x0000000f
            weights (u8) : min=0 max=15 step=1 default=8 dims=[2] flags=has-payload
            bias (intmenu) : min=0 max=1 default=0 value=0
              0: -1000 (0xfffffffffffffc18)
              1: 0 (0x0)
            trigger (button) : flags=write-only, execute-on-write
            """;

    final FakeScheduler clock = new FakeScheduler();
    final TestRegistry cameras = new TestRegistry(clock);
    final FakeCamera camera = new FakeCamera("video0", LISTING);
    final Device device = cameras.plug(camera);
    final FakeProfiles profiles = new FakeProfiles();
    final Commands commands = new Commands(cameras.listeners, cameras.registry, profiles);

    /** Runs a command line, and returns what it printed. Background work that is due runs meanwhile. */
    String run(String line) throws Exception {
        ThreadIOImpl io = new ThreadIOImpl();
        CommandProcessorImpl gogo = new CommandProcessorImpl(io);
        FakePublisher<Function> functions = new FakePublisher<>();
        new GogoCommands(functions, false, commands);
        functions
                .services()
                .forEach((function, properties) ->
                        gogo.addCommand((String) properties.get(CommandProcessor.COMMAND_SCOPE), function, (String)
                                properties.get(CommandProcessor.COMMAND_FUNCTION)));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        io.start();
        try (CommandSession session =
                gogo.createSession(InputStream.nullInputStream(), out, OutputStream.nullOutputStream())) {
            FutureTask<Object> task = new FutureTask<>(() -> session.execute(line));
            new Thread(task).start();
            await().pollInSameThread().pollInterval(Duration.ofMillis(1)).until(() -> {
                clock.runDue();
                return task.isDone();
            });
            task.get();
        } finally {
            gogo.stop();
            io.stop();
        }
        return out.toString(StandardCharsets.UTF_8);
    }

    /** Runs a command line that must fail as a command should, with one line and no cause, and returns that line. */
    String failure(String line) {
        return assertThatThrownBy(() -> run(line))
                .cause()
                .isInstanceOf(CommandFailure.class)
                .hasNoCause()
                .hasMessageNotContaining("\n")
                .actual()
                .getMessage();
    }

    Command command(String name) {
        return commands.all().stream()
                .filter(command -> command.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        cameras.close();
    }
}
