package dev.modelorm.benchmark.http;

import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.data.Relay;
import dev.modelorm.benchmark.harness.Arguments;
import dev.modelorm.benchmark.harness.Estimate;
import dev.modelorm.benchmark.harness.MarkdownTable;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Loads one web application, built on each stack, over HTTP on loopback. */
public final class HttpSuite {

    private final Arguments arguments;
    private final List<Route> routes;
    private final List<Integer> connectionCounts;
    private final int rounds;
    private final List<Server> servers = new ArrayList<>();

    public HttpSuite(Arguments arguments) {
        this.arguments = arguments;
        routes = arguments.choices("routes", Route.class);
        String counts = arguments.text("connections").orElse("8,64");
        if (!counts.matches("[1-9]\\d{0,2}(,[1-9]\\d{0,2})*")) {
            throw new IllegalArgumentException("--connections takes numbers from 1 to 999, such as 8,64");
        }
        connectionCounts =
                Arrays.stream(counts.split(",")).map(Integer::valueOf).toList();
        rounds = arguments.number("iterations", 10);
        if (rounds < 1) {
            throw new IllegalArgumentException("--iterations takes 1 or more");
        }
    }

    public void run() throws IOException, SQLException, InterruptedException {
        if (!arguments.engines(List.of(Engine.POSTGRESQL)).contains(Engine.POSTGRESQL)) {
            System.err.println("Skipping the http suite, which runs on PostgreSQL.");
            return;
        }
        // The client would keep five idle connections, and open the others anew.
        System.setProperty("http.maxConnections", String.valueOf(Collections.max(connectionCounts)));
        try (Relay relay = arguments.relay(Engine.POSTGRESQL)) {
            try {
                String runtime = start(relay);
                warmUp();
                MarkdownTable table = new MarkdownTable(
                        "HTTP on " + arguments.label(Engine.POSTGRESQL) + ", " + runtime,
                        "Request, connections, stack",
                        List.of("Requests a second", "Multiple of JdbcClient's", "99th percentile, ms"));
                for (Route route : routes) {
                    for (int connections : connectionCounts) {
                        report(table, route.label + ", " + connections, measure(route, connections));
                    }
                }
                table.print();
            } finally {
                for (Server server : servers) {
                    server.close();
                }
            }
        }
    }

    /** Starts and checks the servers, and says what they run on. */
    private String start(Relay relay) throws IOException, SQLException, InterruptedException {
        String runtime = "";
        for (WebStack stack : arguments.choices("stacks", WebStack.class)) {
            Server server = new Server(stack, relay);
            servers.add(server);
            server.start(arguments);
            runtime = AnswerCheck.runtime(server, arguments.has("virtual-threads"));
            AnswerCheck.verify(server);
            System.err.println("http-" + Arguments.spelling(stack) + ": the answers are right");
        }
        return runtime;
    }

    /** Mixes the routes, so that none undoes what was compiled for another while it is timed. */
    private void warmUp() throws InterruptedException {
        for (int round = 0; round < arguments.number("warmups", 14); round++) {
            for (Route route : routes) {
                for (Server server : servers) {
                    Burst.run(
                            server,
                            route,
                            connectionCounts.get(round % connectionCounts.size()),
                            arguments.number("warmup-ms", 1000));
                }
            }
        }
    }

    /** In turns, with another going first each time, so that a slow spell of the machine falls on all alike. */
    private Map<WebStack, List<Burst>> measure(Route route, int connections) throws InterruptedException {
        System.err.println("http-" + Arguments.spelling(route) + "-" + connections);
        Map<WebStack, List<Burst>> bursts = new EnumMap<>(WebStack.class);
        for (int round = 0; round < rounds; round++) {
            for (Server server : servers) {
                bursts.computeIfAbsent(server.stack, stack -> new ArrayList<>())
                        .add(Burst.run(server, route, connections, arguments.number("iteration-ms", 1000)));
            }
            Collections.rotate(servers, 1);
        }
        return bursts;
    }

    private static void report(MarkdownTable table, String load, Map<WebStack, List<Burst>> results) {
        List<Burst> baseline = results.get(WebStack.JDBC_CLIENT);
        results.forEach((stack, bursts) -> table.add(
                load + ", " + stack.label,
                List.of(
                        Estimate.of(bursts.stream().mapToDouble(Burst::requestsPerSecond))
                                .format(0),
                        baseline == null || stack == WebStack.JDBC_CLIENT
                                ? ""
                                : multiple(bursts, baseline).format(2),
                        MarkdownTable.format("%.1f", Burst.percentile99(bursts)))));
    }

    private static Estimate multiple(List<Burst> bursts, List<Burst> baseline) {
        return Estimate.of(IntStream.range(0, bursts.size())
                .mapToDouble(round -> bursts.get(round).requestsPerSecond()
                        / baseline.get(round).requestsPerSecond()));
    }
}
