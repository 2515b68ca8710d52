package dev.modelorm.benchmark.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Stands on loopback between the pools and a database server, and adds a network's delay to each round trip. */
public final class Relay implements AutoCloseable {

    /** The system property that tells a forked JVM the relay's port. */
    public static final String PORT_PROPERTY = "benchmark.relay.port";

    static final String HOST = "127.0.0.1";

    private final InetSocketAddress server;
    private final int millis;
    private final ServerSocket listener;

    public Relay(Engine engine, int millis) throws IOException {
        server = address(engine);
        this.millis = millis;
        listener = new ServerSocket(0, 0, InetAddress.getAllByName(HOST)[0]);
        daemon(this::accept).start();
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** Takes no more connections. Those that are open end with their pools. */
    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void accept() {
        try {
            while (true) {
                Socket client = listener.accept();
                daemon(() -> serve(client)).start();
            }
        } catch (IOException e) {
            if (!listener.isClosed()) {
                System.err.println("The relay stopped: " + e);
            }
        }
    }

    private void serve(Socket client) {
        try (client;
                Socket database = new Socket(server.getAddress(), server.getPort())) {
            client.setTcpNoDelay(true);
            database.setTcpNoDelay(true);
            daemon(() -> delayRequests(client, database)).start();
            database.getInputStream().transferTo(client.getOutputStream());
        } catch (IOException e) {
            System.err.println("The relay lost a connection to " + server + ": " + e);
        }
    }

    /** Reads on while earlier bytes wait, so that a long request is late once and not once for each packet. */
    private void delayRequests(Socket client, Socket database) {
        ScheduledExecutorService line = Executors.newSingleThreadScheduledExecutor(Relay::daemon);
        try {
            InputStream in = client.getInputStream();
            OutputStream out = database.getOutputStream();
            byte[] buffer = new byte[65_536];
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                byte[] bytes = Arrays.copyOf(buffer, length);
                later(line, () -> out.write(bytes));
            }
        } catch (IOException closed) {
            // The connection has ended, as it does at the end of the stream.
        } finally {
            later(line, database::shutdownOutput);
            line.shutdown();
        }
    }

    /** A step fails only on a connection that has ended, which {@link #serve} sees too. */
    private void later(ScheduledExecutorService line, Step step) {
        var unused = line.schedule(
                () -> {
                    step.run();
                    return null;
                },
                millis,
                TimeUnit.MILLISECONDS);
    }

    private static InetSocketAddress address(Engine engine) {
        // Without the parameters, which may hold a password and need not be a valid URI.
        URI url = URI.create(System.getenv(engine.variable).replaceFirst("^jdbc:([^?]*).*", "$1"));
        if (url.getHost() == null) {
            throw new IllegalArgumentException("--latency-ms needs " + engine.variable + " to name one host");
        }
        int usualPort = engine == Engine.POSTGRESQL ? 5432 : 3306;
        return new InetSocketAddress(url.getHost(), url.getPort() < 0 ? usualPort : url.getPort());
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "relay");
        thread.setDaemon(true);
        return thread;
    }

    private interface Step {
        void run() throws IOException;
    }
}
