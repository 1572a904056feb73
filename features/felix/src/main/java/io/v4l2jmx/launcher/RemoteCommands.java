package io.v4l2jmx.launcher;

import io.v4l2jmx.internal.command.Frames;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.felix.gogo.runtime.CommandProcessorImpl;
import org.apache.felix.gogo.runtime.threadio.ThreadIOImpl;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Job;

/** A Gogo whose commands run in the process that holds the home folder. The script itself runs here, since Gogo can call any Java method and open any file. */
final class RemoteCommands {
    /** A failure that the holder has already printed. */
    static final class ReportedFailure extends IllegalArgumentException {
        private static final long serialVersionUID = 1;
    }

    private RemoteCommands() {}

    /** Returns empty if no process listens on the socket. */
    static Optional<CommandProcessor> connect(Path socket) throws IOException {
        ByteArrayOutputStream names = new ByteArrayOutputStream();
        if (new CommandClient(socket, new PrintStream(names, true, StandardCharsets.UTF_8), System.err)
                        .send(List.of(""), Frames.COMPLETE, "", null)
                != 0) {
            return Optional.empty();
        }
        ThreadIOImpl io = new ThreadIOImpl();
        io.start();
        CommandProcessorImpl gogo = new CommandProcessorImpl(io);
        names.toString(StandardCharsets.UTF_8)
                .lines()
                .forEach(name -> gogo.addCommand("v4l2", forwarding(socket, name), name));
        return Optional.of(gogo);
    }

    private static Function forwarding(Path socket, String name) {
        return (session, arguments) -> {
            List<String> words = Stream.concat(
                            Stream.of(name), arguments.stream().map(String::valueOf))
                    .toList();
            Job job = Job.Utils.current();
            int status = new CommandClient(socket, System.out, System.err)
                    .send(words, Frames.RUN, job == null ? name : job.command().toString(), session.getKeyboard());
            if (status == CommandClient.NOT_TAKEN) {
                throw new IOException("the process that held the home folder has stopped");
            }
            if (status != 0) {
                throw new ReportedFailure();
            }
            return null;
        };
    }
}
