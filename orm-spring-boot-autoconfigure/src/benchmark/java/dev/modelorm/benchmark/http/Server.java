package dev.modelorm.benchmark.http;

import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.data.Relay;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.Tables;
import dev.modelorm.benchmark.harness.Arguments;
import dev.modelorm.benchmark.harness.Jmh;
import dev.modelorm.benchmark.harness.StarterJars;
import dev.modelorm.benchmark.web.WebMain;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** One web application in a JVM of its own, on loopback, with a database of its own. */
final class Server implements AutoCloseable {

    private static final int START_SECONDS = 300;
    private static final int ANSWER_MILLIS = 30_000;

    private static final List<String> FLAGS = List.of(
            "-Xms512m",
            "-Xmx512m",
            Jmh.COMPILE_SOONER,
            "-Dserver.address=127.0.0.1",
            "-Dserver.port=0",
            "-Dserver.tomcat.max-keep-alive-requests=-1",
            "-Dmanagement.endpoints.web.exposure.include=metrics",
            "-Dspring.jpa.open-in-view=false");

    final WebStack stack;
    final Sandbox database;

    private final Path log;
    private final AtomicInteger calls = new AtomicInteger();
    private Process process;
    private int port;

    Server(WebStack stack, Relay relay) throws SQLException, IOException {
        this.stack = stack;
        log = Files.createDirectories(StarterJars.location(Server.class).resolveSibling("http"))
                .resolve(Arguments.spelling(stack) + ".log");
        database = new Sandbox(Engine.POSTGRESQL, relay == null ? null : relay.port());
    }

    void start(Arguments arguments) throws SQLException, IOException, InterruptedException {
        Tables.create(database, Route.TRACKS);
        Path portFile = log.resolveSibling(Arguments.spelling(stack) + ".port");
        Files.deleteIfExists(portFile);
        List<String> command = new ArrayList<>();
        command.add(Path.of(arguments.text("jdk").orElse(System.getProperty("java.home")), "bin", "java")
                .toString());
        command.addAll(FLAGS);
        command.add("-Dspring.threads.virtual.enabled=" + arguments.has("virtual-threads"));
        command.addAll(arguments.jvmFlags("http-" + Arguments.spelling(stack)));
        command.addAll(List.of(
                "-cp", stack.classPath(), WebMain.class.getName(), stack.configuration.getName(), portFile.toString()));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        // Not an argument, where other users could read the password.
        builder.environment().put("SPRING_DATASOURCE_URL", database.url());
        process = builder.start();
        for (int tenths = 0; !Files.exists(portFile); tenths++) {
            if (process.waitFor(100, TimeUnit.MILLISECONDS) || tenths > START_SECONDS * 10) {
                throw new IllegalStateException(stack.label + " did not start; see " + log);
            }
        }
        port = Integer.parseInt(Files.readString(portFile));
    }

    /** A number that no other request to this server has had. */
    int nextCall() {
        return calls.incrementAndGet();
    }

    /** Returns the body of a 200. The blocking client keeps its connections, and takes little processor time from the server. */
    byte[] send(String method, String path) throws IOException {
        HttpURLConnection request = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
        request.setRequestMethod(method);
        request.setRequestProperty("Accept", "application/json");
        request.setConnectTimeout(ANSWER_MILLIS);
        request.setReadTimeout(ANSWER_MILLIS);
        if (request.getResponseCode() != HttpURLConnection.HTTP_OK) {
            throw new IOException("%s answered %s %s with %d; see %s"
                    .formatted(stack.label, method, path, request.getResponseCode(), log));
        }
        try (InputStream body = request.getInputStream()) {
            return body.readAllBytes();
        }
    }

    @Override
    public void close() throws IOException {
        try (database) {
            if (process != null) {
                process.getOutputStream().close();
                process.onExit()
                        .completeOnTimeout(process, 30, TimeUnit.SECONDS)
                        .join()
                        .destroyForcibly();
            }
        }
    }
}
