package dev.modelorm.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The demo on a free port of the loopback address, with databases of its own, and a client for it. */
final class Demo implements AutoCloseable {
    static final String ONE = "demo-key-1";
    static final String TWO = "demo-key-2";

    final ConfigurableApplicationContext context;
    final String url;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(HttpResponse<String> response) {
        int status() {
            return response.statusCode();
        }

        String text() {
            return response.body();
        }

        JsonNode json() {
            return JsonMapper.shared().readTree(text());
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse(null);
        }

        List<String> each(String property) {
            return json().valueStream().map(row -> row.get(property).asString()).toList();
        }

        Answer expect(int status) {
            assertThat(status()).as("%s: %s", response, text()).isEqualTo(status);
            return this;
        }

        Answer problem(int status, String words) {
            expect(status);
            assertThat(header("Content-Type")).startsWith("application/problem+json");
            assertThat(text()).contains(words).doesNotContainIgnoringCase("select ", "insert ", "account_id");
            return this;
        }
    }

    Demo(String... arguments) {
        context = SpringApplication.run(
                DemoApplication.class,
                Stream.concat(
                                Stream.of(
                                        "--server.port=0",
                                        "--logging.level.root=warn",
                                        "--spring.main.banner-mode=off",
                                        "--server.shutdown=immediate"),
                                Stream.of(arguments))
                        .toArray(String[]::new));
        url = "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");
    }

    /** Single quotes in the body stand for double ones. Headers come as name and value in turn. */
    Answer send(String key, String method, String path, String body, String... headers) {
        return exchange(
                key,
                method,
                "/api/v1/" + path,
                body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(body.replace('\'', '"')),
                headers);
    }

    Answer get(String key, String path, String... headers) {
        return send(key, "GET", path, null, headers);
    }

    Answer exchange(String key, String method, String path, BodyPublisher body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .timeout(Duration.ofSeconds(60))
                .method(method, body)
                .header("Content-Type", "application/json");
        if (key != null) {
            request.header("X-API-Key", key);
        }
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        try {
            return new Answer(client.send(request.build(), BodyHandlers.ofString()));
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(method + " " + path, e);
        }
    }

    /** Skips the test, visibly, for what the machine lacks; with {@code ORM_TEST_REQUIRE_ALL} set, fails it. */
    static void need(boolean present, String what) {
        if (!present) {
            assertThat(System.getenv("ORM_TEST_REQUIRE_ALL"))
                    .as("This run may skip nothing, and needs " + what)
                    .isNull();
            System.out.println("SKIPPED: the demo's tests that need " + what);
        }
        assumeTrue(present, "needs " + what);
    }

    @Override
    public void close() {
        context.close();
    }
}
