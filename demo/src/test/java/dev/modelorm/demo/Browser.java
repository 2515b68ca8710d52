package dev.modelorm.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One page in headless Chromium, driven through its DevTools protocol, so that no driver has to be installed. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final Process process;
    private WebSocket socket;
    private int calls;

    static Optional<Path> onPath() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    Browser(Path program, Path profile) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--no-proxy-server",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile,
                "about:blank"));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox"); // it does not start as root otherwise
        }
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    void open(Path profile, String url) throws Exception {
        Path portFile = profile.resolve("DevToolsActivePort");
        await("Chromium")
                .atMost(PATIENCE)
                .until(() ->
                        Files.exists(portFile) && Files.readAllLines(portFile).size() > 1);
        HttpClient client = HttpClient.newHttpClient();
        HttpRequest newPage = HttpRequest.newBuilder(URI.create(
                        "http://127.0.0.1:" + Files.readAllLines(portFile).get(0) + "/json/new"))
                .PUT(HttpRequest.BodyPublishers.noBody())
                .build();
        JsonNode page = JsonMapper.shared()
                .readTree(client.send(newPage, HttpResponse.BodyHandlers.ofString())
                        .body());
        socket = client.newWebSocketBuilder()
                .buildAsync(URI.create(page.get("webSocketDebuggerUrl").asString()), new Receiver())
                .get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 1280, "height", 640, "deviceScaleFactor", 1, "mobile", false));
        call("Page.navigate", Map.of("url", url));
    }

    /** Waits until the element shows the text. */
    void see(String selector, String text) {
        await(selector)
                .atMost(PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(25))
                .untilAsserted(() -> assertThat(evaluate(find(selector) + "?.innerText ?? ''"))
                        .contains(text));
    }

    void click(String selector) {
        evaluate(find(selector) + ".click()");
    }

    void enter(String selector, String value) {
        evaluate("{ const field = " + find(selector) + "; field.value = " + quoted(value)
                + "; for (const type of ['input', 'change']) field.dispatchEvent(new Event(type)); }");
    }

    String evaluate(String script) {
        JsonNode result = call("Runtime.evaluate", Map.of("expression", script));
        assertThat(result.has("exceptionDetails")).as("%s: %s", script, result).isFalse();
        return result.at("/result/value").asString("");
    }

    void screenshot(Path file) throws IOException {
        Files.write(
                file,
                Base64.getDecoder()
                        .decode(call("Page.captureScreenshot", Map.of())
                                .get("data")
                                .asString()));
    }

    private static String find(String selector) {
        return "document.querySelector(" + quoted(selector) + ")";
    }

    private static String quoted(String text) {
        return JsonMapper.shared().writeValueAsString(text);
    }

    /** No events are switched on, so the next message is the answer. */
    private JsonNode call(String method, Map<String, ?> parameters) {
        socket.sendText(
                        JsonMapper.shared()
                                .writeValueAsString(Map.of("id", ++calls, "method", method, "params", parameters)),
                        true)
                .join();
        try {
            String answer = messages.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            assertThat(answer).as(method).startsWith("{\"id\":" + calls + ",\"result\"");
            return JsonMapper.shared().readTree(answer).get("result");
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Ends the helpers too, which would go on writing to the profile. */
    @Override
    public void close() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }

    private final class Receiver implements WebSocket.Listener {
        private final StringBuilder parts = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            parts.append(part);
            if (last) {
                messages.add(parts.toString());
                parts.setLength(0);
            }
            return WebSocket.Listener.super.onText(from, part, last);
        }
    }
}
