package dev.modelorm.benchmark.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.benchmark.data.Catalogue;
import dev.modelorm.benchmark.data.TrackData;
import dev.modelorm.benchmark.plain.JdbcContender;
import dev.modelorm.benchmark.web.PagesController.AlbumJson;
import dev.modelorm.benchmark.web.PagesController.ListingJson;
import dev.modelorm.benchmark.web.PagesController.RuntimeJson;
import dev.modelorm.benchmark.web.PagesController.TrackJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.json.JsonMapper;

/** Compares a server's answers with the generated data, to the byte, so that all applications do the same work. */
final class AnswerCheck {

    private static final int SAMPLES = 5;

    private AnswerCheck() {}

    /** Comes before any load, whose updates change the tracks. */
    static void verify(Server server) throws IOException, SQLException {
        for (Route route : Route.values()) {
            for (int i = 0; i < SAMPLES; i++) {
                int call = server.nextCall();
                Object expected = expected(route, call);
                assertThat(new String(server.send(route.method, route.path(call)), StandardCharsets.UTF_8))
                        .as("%s, %s", server.stack.label, route.path(call))
                        .isEqualTo(JsonMapper.shared().writeValueAsString(expected));
                if (expected instanceof TrackJson updated) {
                    assertThat(TrackData.of(new JdbcContender(server.database).find(updated.id())))
                            .as("stored by %s", server.stack.label)
                            .isEqualTo(updated.data());
                }
            }
        }
        // A 404 unless the requests are being measured.
        server.send("GET", "/actuator/metrics/http.server.requests");
    }

    /** Names the server's Java and threads. Spring Boot ignores the setting for virtual threads where there are none. */
    static String runtime(Server server, boolean virtualThreads) throws IOException {
        RuntimeJson runtime = JsonMapper.shared().readValue(server.send("GET", "/runtime"), RuntimeJson.class);
        if (virtualThreads && !runtime.virtualThreads()) {
            throw new IllegalArgumentException("--virtual-threads has no effect on Java " + runtime.version()
                    + "; name Java 21 or later with --jdk");
        }
        return "Java " + runtime.version() + (runtime.virtualThreads() ? ", virtual threads" : "");
    }

    private static Object expected(Route route, int call) {
        int key = route.key(call);
        return switch (route) {
            case DETAIL ->
                new AlbumJson(
                        key,
                        Catalogue.albumTitle(key),
                        Catalogue.artistName(Catalogue.artistOf(key)),
                        tracks((key - 1) * Catalogue.TRACKS_PER_ALBUM + 1, Catalogue.TRACKS_PER_ALBUM));
            case LIST -> new ListingJson(tracks(key + Route.PAGE_SIZE, Route.PAGE_SIZE), Route.RANGE);
            case UPDATE -> new TrackJson(key, Catalogue.track(key).lasting(Route.length(call)));
        };
    }

    private static List<TrackJson> tracks(int first, int count) {
        return IntStream.range(first, first + count)
                .mapToObj(key -> new TrackJson(key, Catalogue.track(key)))
                .toList();
    }
}
