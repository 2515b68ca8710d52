package dev.modelorm.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.modelorm.ModelManager;
import dev.modelorm.autoconfigure.OrmAutoConfiguration;
import dev.modelorm.autoconfigure.OrmWebAutoConfiguration;
import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.harness.OnEveryEngine;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.web.InvalidParameterException;
import dev.modelorm.web.ListEndpoint;
import dev.modelorm.web.ListEndpoints;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.Banner;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.tomcat.autoconfigure.servlet.TomcatServletWebServerAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.domain.Sort;
import org.springframework.http.ResponseEntity;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.UriComponentsBuilder;
import tools.jackson.databind.json.JsonMapper;

@OnEveryEngine
class ListEndpointTest {
    static class Band extends Model {
        Long id;
        String name;
    }

    static class Album extends Model {
        Long id;
        String title;
        String fee;

        @JsonProperty("year")
        Integer releaseYear;

        @JsonIgnore
        String secret;

        final Ref<Band> band = Ref.empty();

        @HasMany
        List<Track> tracks = new ArrayList<>();
    }

    static class Track extends Model {
        Long id;
        Integer page;
        final Ref<Album> album = Ref.empty();
    }

    @RestController
    static class AlbumController {
        private final ModelManager models;
        private final ListEndpoint<Album> albums;

        AlbumController(ModelManager models, ListEndpoints endpoints) {
            this.models = models;
            this.albums = endpoints
                    .of(Album.class, "id", "title", "releaseYear")
                    .sortable("title", "releaseYear")
                    .filterable("releaseYear", "band.name")
                    .searchable("title")
                    .embeddable("band", "tracks");
        }

        @GetMapping("/albums")
        ResponseEntity<?> list(HttpServletRequest request) {
            return albums.page(models.query(Album.class), request);
        }

        @GetMapping("/albums/{id}")
        Map<String, ?> one(@PathVariable long id, HttpServletRequest request) {
            return albums.one(models.query(Album.class).where("id").is(id), request);
        }
    }

    private static ConfigurableApplicationContext context;
    private static ModelManager models;
    private static ListEndpoints endpoints;
    private static AlbumController controller;

    @Parameter
    TestEngine engine;

    @BeforeParameterizedClassInvocation
    static void start(TestEngine engine) {
        context = new SpringApplicationBuilder(App.class, AlbumController.class)
                .bannerMode(Banner.Mode.OFF)
                .properties(
                        "orm.databases.default.url=" + engine.newDatabase(),
                        "server.port=0",
                        "server.address=127.0.0.1",
                        "orm.web.page-size=3",
                        "orm.web.max-page-size=4",
                        "spring.web.error.include-message=always",
                        "spring.web.error.include-stacktrace=always")
                .run();
        models = context.getBean(ModelManager.class);
        endpoints = context.getBean(ListEndpoints.class);
        controller = context.getBean(AlbumController.class);
        String script = """
                create table band(id bigint primary key, name varchar(20));
                create table album(id bigint primary key, title varchar(20), fee varchar(9), release_year int, secret varchar(9), band_id bigint);
                create table track(id bigint primary key, page int, album_id bigint);
                insert into band values (1, 'One'), (2, 'Two');
                insert into album values (1, 'Red', 'f', 1990, 's', 1), (2, 'Blue', 'f', 1990, 's', 2),
                    (3, '100% red', 'f', 1980, 's', 1), (4, 'Green', 'f', 2000, 's', 1), (5, 'Black', 'f', 1970, 's', 2);
                insert into track values (7, 1, 1)""";
        Arrays.stream(script.split(";", -1)).forEach(models.database()::execute);
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        // There is none if the first engine was skipped.
        if (context != null) {
            context.close();
        }
    }

    @ImportAutoConfiguration({
        OrmAutoConfiguration.class,
        OrmWebAutoConfiguration.class,
        DataSourceAutoConfiguration.class,
        DataSourceTransactionManagerAutoConfiguration.class,
        JacksonAutoConfiguration.class,
        TomcatServletWebServerAutoConfiguration.class,
        DispatcherServletAutoConfiguration.class,
        WebMvcAutoConfiguration.class,
        ErrorMvcAutoConfiguration.class
    })
    @RestController
    static class App {
        @GetMapping("/broken")
        void broken() {
            models.database().execute("select hidden_column from album");
        }
    }

    private static MockHttpServletRequest request(String query) {
        MockHttpServletRequest request = new MockHttpServletRequest("GET", "/albums");
        UriComponentsBuilder.newInstance()
                .query(query)
                .build()
                .getQueryParams()
                .forEach((name, values) -> values.forEach(
                        value -> request.addParameter(name, URLDecoder.decode(value, StandardCharsets.UTF_8))));
        return request;
    }

    private static String json(Object body) {
        return new JsonMapper().writeValueAsString(body).replace('"', '\'');
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "page= | 1 2 3 | 5",
                "page=2 | 4 5 | 5",
                "page=2147483647&per_page=4 | '' | 5",
                "sort=-year,title&per_page=4 | 4 2 1 3 | 5",
                "sort=year,-year | 5 3 1 | 5",
                "year=1990 | 1 2 | 2",
                "year=1970&year=2000 | 4 5 | 2",
                "band.name=Two&year=1990 | 2 | 1",
                "q=RED | 1 3 | 2",
                "q=%25 | 3 | 1",
                "q=red&year=1980 | 3 | 1",
                "q=x%27+or+1%3D1-- | '' | 0"
            })
    void parametersPickTheRows(String query, String ids, String total) {
        ResponseEntity<?> response = controller.list(request(query));
        assertThat(new JsonMapper().valueToTree(response.getBody()).findValuesAsString("id"))
                .containsExactly(StringUtils.tokenizeToStringArray(ids, " "));
        assertThat(response.getHeaders().getFirst("X-Total-Count")).isEqualTo(total);
    }

    @Test
    void onlyWhatIsListedAndAskedForIsShown() {
        assertThat(controller.one(1, request(""))).isEqualTo(Map.of("id", 1L, "title", "Red", "year", 1990));
        assertThat(json(controller.one(1, request("fields=year&embed=band"))))
                .isEqualTo("{'band':{'id':1,'name':'One'},'year':1990}");
        List<String> statements = new ArrayList<>();
        models.watchStatements(
                statements::add,
                () -> assertThat(json(controller
                                .list(request("fields=id&embed=tracks&per_page=2"))
                                .getBody()))
                        .isEqualTo("[{'id':1,'tracks':[{'album':1,'id':7,'page':1}]},{'id':2,'tracks':[]}]"));
        assertThat(statements).hasSize(3);
        assertThatThrownBy(() -> controller.one(9, request(""))).isInstanceOf(ModelNotFoundException.class);
        assertThatThrownBy(() -> controller.one(1, request("page=1"))).isInstanceOf(InvalidParameterException.class);
    }

    @Test
    void linksKeepTheParametersAsText() {
        ListEndpoint<Album> endpoint =
                endpoints.of(Album.class, "id").defaultSort(Sort.by("title")).ignoring("note");
        ResponseEntity<?> response =
                endpoint.page(models.query(Album.class), request("note=%3E%3B%0D%0A&page=2&per_page=2"));
        assertThat(json(response.getBody())).isEqualTo("[{'id':2},{'id':4}]");
        String link = "<http://localhost/albums?note=%3E%3B%0D%0A&page=";
        assertThat(response.getHeaders().getFirst("Link"))
                .isEqualTo(link + "1&per_page=2>; rel=\"first\", " + link + "1&per_page=2>; rel=\"prev\", " + link
                        + "3&per_page=2>; rel=\"next\", " + link + "3&per_page=2>; rel=\"last\"");
        assertThat(controller.list(request("q=none")).getHeaders().getFirst("Link"))
                .contains("page=1&per_page=3>; rel=\"last\"")
                .doesNotContain("next", "prev");
        assertThatThrownBy(() -> controller.list(request("q=" + "x".repeat(1500))))
                .hasMessageContaining("1500 characters");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "fields=fee | 'fields' does not take 'fee'. Choose from: id, title, year.",
                "sort=-id | 'sort' does not take 'id'",
                "sort=releaseYear | Choose from: title, year.",
                "embed=tracks.album | 'embed' does not take 'tracks.album'",
                "secret=s | There is no parameter 'secret'",
                "year=soon | The value for 'year' does not fit",
                "page=0 | 'page' must be a whole number from 1",
                "page=99999999999999999999 | 'page' must be a whole number",
                "per_page=5 | from 1 to 4, not '5'",
                "page=1&page=2 | only once",
                "q=a%00b | NUL"
            })
    void aBadParameterIsRefusedBeforeAnySql(String query, String message) {
        List<String> statements = new ArrayList<>();
        assertThatThrownBy(() -> models.watchStatements(statements::add, () -> controller.list(request(query))))
                .isInstanceOf(InvalidParameterException.class)
                .hasMessageContaining(message);
        assertThat(statements).isEmpty();
    }

    @Test
    void aWrongNameInTheControllerFailsAtOnce() {
        ListEndpoint<Album> albums = endpoints.of(Album.class, "id");
        assertThatThrownBy(() -> endpoints.of(Album.class)).hasMessageContaining("List the properties of Album");
        assertThatThrownBy(() -> endpoints.of(Album.class, "secret")).hasMessageContaining("has no property 'secret'");
        assertThatThrownBy(() -> albums.sortable("band.nmae"))
                .hasMessageContaining("Band has no stored property 'nmae'");
        assertThatThrownBy(() -> albums.embeddable("title")).hasMessageContaining("Album.title is no relation");
        assertThatThrownBy(() -> endpoints.of(Track.class, "id").filterable("page"))
                .hasMessageContaining("is a list parameter");
    }

    @ParameterizedTest
    @CsvSource({"application/json, application/problem+json", "text/html, text/html"})
    void sqlReachesNoClientEvenWhereErrorPagesShowEverything(String accept, String type) throws Exception {
        URI broken =
                URI.create("http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + "/broken");
        HttpResponse<String> response = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(broken).header("Accept", accept).build(),
                        HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).isEqualTo(500);
        assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith(type);
        assertThat(response.body())
                .contains("The data could not be read or written.")
                .doesNotContainIgnoringCase("hidden_column");
    }
}
