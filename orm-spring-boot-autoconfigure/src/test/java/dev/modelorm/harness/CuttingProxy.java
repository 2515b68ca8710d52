package dev.modelorm.harness;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;

/** A loopback relay to a test's database server, which can cut a connection at a chosen moment. */
public final class CuttingProxy implements AutoCloseable {

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final AtomicLong requestBytesLeft = new AtomicLong(Long.MAX_VALUE);
    private final AtomicLong responseBytesLeft = new AtomicLong(Long.MAX_VALUE);
    private final String url;
    private final URI server;

    public CuttingProxy(String url) throws IOException {
        this.url = url;
        this.server = URI.create(url.substring("jdbc:".length()));
        inBackground(() -> {
            while (!listener.isClosed()) {
                Socket client = listener.accept();
                Socket upstream = new Socket(server.getHost(), server.getPort());
                sockets.addAll(List.of(client, upstream));
                inBackground(() -> relay(client, upstream, requestBytesLeft));
                inBackground(() -> relay(upstream, client, responseBytesLeft));
            }
            return null;
        });
    }

    public String url() {
        return url.replace(server.getAuthority(), "127.0.0.1:" + listener.getLocalPort());
    }

    public void cutAfterSending(long bytes) {
        requestBytesLeft.set(bytes);
    }

    public void cutAfterReceiving(long bytes) {
        responseBytesLeft.set(bytes);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private static Void relay(Socket from, Socket to, AtomicLong left) throws IOException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[4096];
            for (int read = from.getInputStream().read(buffer);
                    read >= 0;
                    read = from.getInputStream().read(buffer)) {
                if (left.addAndGet(-read) < 0) {
                    left.set(Long.MAX_VALUE);
                    break;
                }
                to.getOutputStream().write(buffer, 0, read);
            }
        }
        return null;
    }

    /** A closed socket is how these threads end, so their exception is of no interest. */
    private static void inBackground(Callable<Void> work) {
        Thread thread = new Thread(new FutureTask<>(work));
        thread.setDaemon(true);
        thread.start();
    }
}
