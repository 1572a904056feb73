package io.v4l2jmx.web;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.v4l2jmx.internal.concurrent.DaemonThreads;
import io.v4l2jmx.internal.files.HostName;
import io.v4l2jmx.internal.files.Keystores;
import io.v4l2jmx.internal.text.Quotes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;

/** The JDK's HTTP server on one port. Each request has a thread, so a slow client or a hung camera holds up no other. */
final class Listener implements AutoCloseable {
    private static final int MAX_CONNECTIONS = 512;
    private static final long IDLE_SECONDS = 5;
    private static final long FINISH_SECONDS = 1;

    /** The server takes its limits only from system properties, which it reads once. An owner's own values stay. */
    private static final Map<String, String> LIMITS = Map.of(
            "jdk.httpserver.maxConnections", String.valueOf(MAX_CONNECTIONS),
            "sun.net.httpserver.maxReqTime", "10",
            // The timer that looks for slow requests runs even on an idle server.
            "sun.net.httpserver.timerMillis", "5000",
            "sun.net.httpserver.maxReqHeaderSize", "16384",
            "sun.net.httpserver.nodelay", "true");

    private final HttpServer server;
    private final ExecutorService threads = new ThreadPoolExecutor(
            0,
            MAX_CONNECTIONS,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            task -> DaemonThreads.create("web", task));

    /** Starts listening. An exception's message names the cause. */
    Listener(WebConfig config, Path home, HttpHandler handler) throws IOException {
        if (!config.port().matches("\\d{1,5}") || Integer.parseInt(config.port()) > 0xffff) {
            throw new IOException("port must be a number up to 65535, not " + Quotes.excerpt(config.port()));
        }
        LIMITS.forEach(System.getProperties()::putIfAbsent);
        InetSocketAddress address =
                new InetSocketAddress(InetAddress.getByName(config.host()), Integer.parseInt(config.port()));
        Optional<SSLContext> tls = config.keystore().isEmpty() ? Optional.empty() : Optional.of(tls(config, home));
        // A server whose own bind fails leaves its timer threads behind.
        try (ServerSocketChannel trial = ServerSocketChannel.open()) {
            trial.bind(address);
        } catch (IOException e) {
            throw new IOException("cannot listen on " + config.host() + ":" + config.port() + ": " + e.getMessage(), e);
        }
        server = tls.isPresent()
                ? HttpsServer.create(address, MAX_CONNECTIONS)
                : HttpServer.create(address, MAX_CONNECTIONS);
        tls.ifPresent(context -> ((HttpsServer) server).setHttpsConfigurator(new HttpsConfigurator(context)));
        server.setExecutor(threads);
        server.createContext("/", handler);
        server.start();
    }

    /** Returns the address of the page. */
    String url(String host) {
        InetAddress address = server.getAddress().getAddress();
        String name = address.isAnyLocalAddress() ? HostName.get() : host;
        return (server instanceof HttpsServer ? "https" : "http") + "://"
                + (name.contains(":") && !name.startsWith("[") ? "[" + name + "]" : name) + ":"
                + server.getAddress().getPort() + "/";
    }

    /** Waits briefly for the requests' threads, which could load no class after the framework has stopped. */
    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        try {
            threads.awaitTermination(FINISH_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static SSLContext tls(WebConfig config, Path home) throws IOException {
        char[] password = config.keystore_password_file().isEmpty()
                ? new char[0]
                : Keystores.password(home.resolve(config.keystore_password_file()));
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(Keystores.keys(home.resolve(config.keystore()), password), null, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IOException("TLS is not available: " + e.getMessage(), e);
        }
    }
}
