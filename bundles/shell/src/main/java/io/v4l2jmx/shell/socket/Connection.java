package io.v4l2jmx.shell.socket;

import io.v4l2jmx.internal.command.CommandRunner;
import io.v4l2jmx.internal.command.Frames;
import io.v4l2jmx.internal.command.Terminal;
import io.v4l2jmx.internal.log.Caller;
import io.v4l2jmx.internal.log.Log;
import io.v4l2jmx.internal.text.Quotes;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import jdk.net.ExtendedSocketOptions;

/** One client of the command socket, and the one command that it runs. */
final class Connection implements Terminal {
    private static final Log LOG = Log.of(Connection.class);
    private static final int MAX_WORDS = 8192;
    private static final int CHUNK_BYTES = 8192;

    private final SocketChannel channel;
    private final Frames frames;
    private final PrintStream out = stream(Frames.OUT);
    private final PrintStream err = stream(Frames.ERR);
    private volatile boolean begun;
    private volatile boolean stoppable;
    private boolean fromConsole;

    Connection(SocketChannel channel) {
        this.channel = channel;
        frames = new Frames(channel);
    }

    boolean isSilent() {
        return !begun && channel.isOpen();
    }

    /** Returns whether a command is running that ends by itself. */
    boolean willFinish() {
        return begun && !stoppable;
    }

    void serve(Supplier<Optional<CommandRunner>> runner) {
        try {
            frames.send(Frames.STATUS, new byte[] {(byte) answer(runner)});
        } catch (IOException clientGone) {
            LOG.debug("A client has gone: {}", clientGone.toString());
        }
    }

    private int answer(Supplier<Optional<CommandRunner>> service) throws IOException {
        List<String> words = new ArrayList<>();
        Frames.Frame last;
        try {
            last = receive(words);
        } catch (ProtocolException e) {
            err.println("Error: " + e.getMessage());
            return CommandRunner.USAGE;
        }
        // While the registry's bundle restarts there is no service. The client then tries again.
        CommandRunner runner = service.get().orElseThrow(EOFException::new);
        begun = true;
        frames.send(Frames.BEGUN, "");
        if (last.type() == Frames.COMPLETE) {
            runner.complete(words).forEach(out::println);
            return 0;
        }
        fromConsole = last.content().length > 0;
        try {
            return Caller.as(
                    channel.getOption(ExtendedSocketOptions.SO_PEERCRED).user().getName(),
                    () -> runner.run(words, last.text(), this));
        } catch (RuntimeException e) {
            LOG.error("A command failed", e);
            err.println("Error: " + Quotes.printable(e.toString()));
            return CommandRunner.FAILURE;
        }
    }

    /** Adds the command's words to the list, and returns the frame that ends them. */
    private Frames.Frame receive(List<String> words) throws IOException {
        int rest = Frames.MAX_BYTES;
        Frames.Frame frame = frames.receive(rest);
        while (frame.type() == Frames.WORD && words.size() < MAX_WORDS) {
            words.add(frame.text());
            rest -= frame.content().length;
            frame = frames.receive(rest);
        }
        if (frame.type() != Frames.RUN && frame.type() != Frames.COMPLETE) {
            throw new ProtocolException(
                    "the request is malformed, or has more than the limit of " + MAX_WORDS + " words");
        }
        return frame;
    }

    @Override
    public PrintStream out() {
        return out;
    }

    @Override
    public PrintStream err() {
        return err;
    }

    @Override
    public String beginStoppable() throws IOException {
        stoppable = true;
        frames.send(Frames.STOPPABLE, "");
        return fromConsole ? "Enter" : "Ctrl-C";
    }

    /** The only things that a client sends at this point are STOP and the end of the stream. */
    @Override
    public boolean isStopped() {
        try {
            channel.configureBlocking(false);
            int count = channel.read(ByteBuffer.allocate(CHUNK_BYTES));
            channel.configureBlocking(true);
            return count != 0;
        } catch (IOException clientGone) {
            return true;
        }
    }

    /** While the client reads, it counts as silent, so that clients that never answer cannot use up the connections. */
    @Override
    public byte[] read(String file) throws IOException {
        frames.send(Frames.FILE, file);
        begun = false;
        Frames.Frame answer = frames.receive(Frames.MAX_BYTES);
        begun = true;
        if (answer.type() != Frames.FILE) {
            throw new IOException(answer.text());
        }
        return answer.content();
    }

    void close() {
        try {
            channel.close();
        } catch (IOException e) {
            LOG.debug("A connection did not close: {}", e.toString());
        }
    }

    private PrintStream stream(byte type) {
        OutputStream chunks = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int at = offset; at < offset + length; at += CHUNK_BYTES) {
                    frames.send(type, Arrays.copyOfRange(bytes, at, Math.min(at + CHUNK_BYTES, offset + length)));
                }
            }
        };
        return new PrintStream(chunks, true, StandardCharsets.UTF_8);
    }
}
