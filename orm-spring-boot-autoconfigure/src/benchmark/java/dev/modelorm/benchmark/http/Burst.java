package dev.modelorm.benchmark.http;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/** A spell of load, in which each connection sends its next request as soon as the last is answered. */
record Burst(double requestsPerSecond, List<long[]> nanosByConnection) {

    static Burst run(Server server, Route route, int connections, int millis) throws InterruptedException {
        ExecutorService clients = Executors.newFixedThreadPool(connections);
        try {
            long start = System.nanoTime();
            Callable<long[]> client = () -> sendUntil(start + TimeUnit.MILLISECONDS.toNanos(millis), server, route);
            List<long[]> nanos = new ArrayList<>();
            for (Future<long[]> times : clients.invokeAll(Collections.nCopies(connections, client))) {
                nanos.add(times.get());
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            return new Burst(nanos.stream().mapToInt(times -> times.length).sum() / seconds, nanos);
        } catch (ExecutionException e) {
            throw new IllegalStateException("A request to " + server.stack.label + " failed", e.getCause());
        } finally {
            clients.shutdownNow();
        }
    }

    /** The milliseconds within which 99% of all the bursts' requests were answered. */
    static double percentile99(List<Burst> bursts) {
        long[] sorted = bursts.stream()
                .flatMap(burst -> burst.nanosByConnection.stream())
                .flatMapToLong(Arrays::stream)
                .sorted()
                .toArray();
        return sorted[(int) Math.ceil(sorted.length * 0.99) - 1] / 1e6;
    }

    private static long[] sendUntil(long end, Server server, Route route) throws IOException {
        LongStream.Builder nanos = LongStream.builder();
        long answered;
        do {
            long sent = System.nanoTime();
            server.send(route.method, route.path(server.nextCall()));
            answered = System.nanoTime();
            nanos.add(answered - sent);
        } while (answered - end < 0);
        return nanos.build().toArray();
    }
}
