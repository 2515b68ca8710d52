package dev.modelorm.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.modelorm.harness.Needs;
import dev.modelorm.harness.TestEngine;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** Database servers of a test's own, in a temporary folder and on free loopback ports. Closing ends them all. */
final class Servers implements AutoCloseable {

    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    final Path folder = Files.createTempDirectory("orm-cluster");
    private final String account;
    private final List<Process> started = new CopyOnWriteArrayList<>();

    /** Servers refuse to run as root, which then uses this account. */
    Servers(String account) throws IOException {
        this.account = account;
        if (ROOT) {
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(account));
        }
    }

    /** Below the range of outgoing connections, one of which could otherwise take the port before its server does. */
    static int freePort() {
        return ThreadLocalRandom.current()
                .ints(100, 10_000, 20_000)
                .filter(Servers::isFree)
                .findFirst()
                .orElseThrow();
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    /** Looks on the PATH, and where Debian keeps servers. */
    static String program(String name) {
        Stream<Path> versions = Stream.ofNullable(new File("/usr/lib/postgresql").listFiles())
                .flatMap(Stream::of)
                .map(version -> version.toPath().resolve("bin"));
        return Needs.present(
                Stream.concat(
                                Stream.of((System.getenv("PATH") + File.pathSeparator + "/usr/sbin")
                                                .split(File.pathSeparator, -1))
                                        .map(Path::of),
                                versions)
                        .map(bin -> bin.resolve(name))
                        .filter(Files::isExecutable)
                        .map(Path::toString)
                        .findFirst(),
                name);
    }

    Process start(String... command) throws IOException {
        List<String> line = new ArrayList<>(
                ROOT ? List.of("setpriv", "--reuid=" + account, "--regid=" + account, "--clear-groups") : List.of());
        line.addAll(List.of(command));
        Process process = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
                .start();
        started.add(process);
        return process;
    }

    void run(String... command) throws IOException, InterruptedException {
        Process process = start(command);
        assertThat(process.waitFor(2, TimeUnit.MINUTES) && process.exitValue() == 0)
                .as(this::log)
                .isTrue();
    }

    void awaitAnswer(Process server, String url, String query) {
        try {
            await().atMost(Duration.ofMinutes(2))
                    .failFast(() -> !server.isAlive())
                    .ignoreExceptions()
                    .untilAsserted(() -> TestEngine.run(url, query));
        } catch (RuntimeException e) {
            throw new AssertionError(log(), e);
        }
    }

    /** Ends a server as a power cut would. */
    static void kill(Process server) {
        List<ProcessHandle> all = Stream.concat(Stream.of(server.toHandle()), server.descendants())
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        server.onExit().join();
    }

    @Override
    public void close() throws IOException {
        started.forEach(Servers::kill);
        FileSystemUtils.deleteRecursively(folder);
    }

    private String log() {
        try {
            String log = Files.readString(folder.resolve("log"));
            return log.lines()
                            .filter(line -> line.contains("ERROR"))
                            .limit(20)
                            .collect(Collectors.joining("\n", "", "\n...\n"))
                    + log.substring(Math.max(0, log.length() - 4000));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
