package dev.modelorm.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.modelorm.error.InvalidModelException;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.AlwaysInJson;
import dev.modelorm.model.Guarded;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Json;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.tenant.Tenant;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class JsonRelationsTest extends EngineTest {

    static class Shelf extends Model {
        Long id;

        @Json
        private final List<String> labels = new ArrayList<>();

        @HasMany
        private final List<Book> allBooks = new ArrayList<>();
    }

    static class Book extends Model {
        Long id;
        String title;
        private final Ref<Shelf> shelf = Ref.empty();

        @Guarded
        private final Ref<Writer> owner = Ref.empty();

        @JsonIgnore
        private final Ref<Writer> critic = Ref.empty();

        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        private final Ref<Writer> editor = Ref.empty();

        private final Ref<Writer> ghost = Ref.empty();

        @JsonIgnore
        Writer getGhost() {
            return ghost.get();
        }
    }

    static class Writer extends Model {
        Long id;
        String name;

        @HasMany
        List<Essay> essays = new ArrayList<>();

        public List<Essay> getEssays() {
            return essays.stream()
                    .filter(essay -> !essay.title.startsWith("draft"))
                    .sorted(Comparator.comparing(essay -> essay.title))
                    .toList();
        }
    }

    static class Essay extends Model {
        Long id;
        String title;
        final Ref<Writer> writer = Ref.empty();

        public Optional<Writer> getWriter() {
            return Optional.ofNullable(title.startsWith("draft") ? null : writer.get());
        }
    }

    static class Team extends Model {
        Long id;
        String name;

        @AlwaysInJson
        final Ref<Team> rival = Ref.empty();

        @AlwaysInJson
        @HasMany
        final List<Player> players = new ArrayList<>();
    }

    static class Player extends Model {
        Long id;
        String name;

        @TenantColumn
        String league;

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;

        @AlwaysInJson
        final Ref<Team> team = Ref.empty();
    }

    static class Friend extends Model {
        Long id;

        @AlwaysInJson
        @ManyToMany(table = "friendship", column = "one_id", targetColumn = "other_id")
        List<Friend> friends = new ArrayList<>();
    }

    private static final Tenant EAST = Tenant.of("league", "east");

    private JsonMapper json() {
        return context.getBean(JsonMapper.class);
    }

    private void writers() {
        tables("writer(id {id}, name varchar(9))", "essay(id {id}, title varchar(9), writer_id bigint)");
        models.create(
                Writer.class,
                Map.of(
                        "name",
                        "Ann",
                        "essays",
                        Stream.of("b", "draft", "a")
                                .map(title -> Map.of("title", title))
                                .toList()));
    }

    private void teams() {
        tables(
                "team(id {id}, name varchar(9), rival_id bigint)",
                "player(id {id}, name varchar(9), league varchar(9), deleted_at {time}, team_id bigint)");
        for (int team = 1; team <= 6; team++) {
            sql("insert into team(name) values (?)", "t" + team);
            sql(
                    "insert into player(name, league, team_id) values (?, 'east', ?), (?, 'west', ?)",
                    "e" + team,
                    team,
                    "w" + team,
                    team);
        }
    }

    @Test
    void finalFieldsWithNoGetterAreReadAsFillReadsThem() {
        tables(
                "shelf(id {id}, labels {json})",
                "book(id {id}, title varchar(9), shelf_id bigint, owner_id bigint, critic_id bigint, editor_id bigint, ghost_id bigint)");

        models.save(json().readValue("{\"labels\":[\"new\"],\"allBooks\":[{\"title\":\"one\"}]}", Shelf.class));
        Book two = models.save(json().readValue("{\"title\":\"two\",\"shelf\":1}", Book.class));

        assertThat(stored("select title, shelf_id from book order by id")).containsExactly("one 1", "two 1");
        assertThat(two.shelf.get().labels).containsExactly("new");
    }

    @Test
    void aFinalFieldThatIsGuardedOrHiddenStaysUnset() {
        Book book = json().readValue("{\"owner\":1,\"critic\":1,\"editor\":1,\"ghost\":1}", Book.class);

        assertThat(Stream.of(book.owner, book.critic, book.editor, book.ghost).map(Ref::key))
                .containsOnlyNulls();
    }

    @Test
    void aFinalFieldFollowsTheNamingStrategy() {
        JsonMapper snake = json().rebuild()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .build();

        assertThat(snake.readValue("{\"all_books\":[{}]}", Shelf.class).allBooks)
                .hasSize(1);
    }

    @Test
    void aGetterThatFiltersAndSortsDecidesWhatIsWritten() {
        writers();
        Writer writer = models.query(Writer.class).with("essays").one().orElseThrow();

        assertThat(statements(() -> {
                    assertThat(json().valueToTree(writer).findValuesAsString("title"))
                            .containsExactly("a", "b");
                    assertThat(json().valueToTree(writer.toMap()).findValuesAsString("title"))
                            .containsExactly("a", "b");
                    assertThat(json().valueToTree(writer.toMap("essays")).findValuesAsString("title"))
                            .containsExactly("a", "b");
                }))
                .isEmpty();
    }

    @Test
    void aGetterIsNotCalledForARelationThatIsNotShown() {
        writers();
        Writer writer = models.get(Writer.class, 1);

        assertThat(statements(
                        () -> assertThat(json().writeValueAsString(writer)).doesNotContain("essays")))
                .isEmpty();
    }

    @Test
    void aReferencesGetterMayHideItsTarget() {
        writers();

        JsonNode essays = json().valueToTree(models.query(Essay.class)
                .with("writer")
                .orderBy("title")
                .list());

        assertThat(essays.at("/0/writer/name").asString()).isEqualTo("Ann");
        assertThat(essays.at("/2/writer").isNull()).isTrue();
    }

    @Test
    void aRelationThatIsAlwaysInJsonLoadsOnceForAWholeList() {
        teams();
        models.asTenant(
                EAST,
                () -> models.inScope(() -> {
                    List<Team> teams = models.query(Team.class).orderBy("id").list();

                    assertThat(statements(() -> assertThat(json().valueToTree(teams)
                                            .at("/5/players/0/name")
                                            .asString())
                                    .isEqualTo("e6")))
                            .hasSize(1);
                }));
    }

    @Test
    void outsideAScopeTheStatementsStillDoNotGrowWithTheList() {
        teams();
        models.asTenant(EAST, () -> {
            List<Player> two = models.query(Player.class).orderBy("id").limit(2).list();
            List<Player> six = models.query(Player.class).list();

            assertThat(statements(() -> json().valueToTree(six)))
                    .hasSameSizeAs(statements(() -> json().valueToTree(two)));
            assertThat(json().valueToTree(two).at("/1/team/name").asString()).isEqualTo("t2");
        });
    }

    @Test
    void itObeysTenantsAndSoftDelete() {
        teams();
        Team team = models.get(Team.class, 1);
        models.asTenant(
                EAST,
                () -> models.create(Player.class, Map.of("name", "gone", "team", 1))
                        .delete());

        assertThat(models.asTenant(EAST, () -> json().valueToTree(team).findValuesAsString("name")))
                .containsExactly("t1", "e1");
        assertThat(models.asTenant(
                        Tenant.of("league", "west"),
                        () -> json().valueToTree(team.toMap()).findValuesAsString("name")))
                .containsExactly("t1", "w1");
        assertThatThrownBy(() -> team.toMap()).isInstanceOf(MissingTenantException.class);
    }

    @Test
    void itShowsNothingThatWasRolledBack() {
        teams();
        models.asTenant(
                EAST,
                () -> models.inScope(() -> {
                    Team team = models.get(Team.class, 1);
                    rolledBack(() -> {
                        models.create(Player.class, Map.of("name", "trial", "team", 1));
                        assertThat(json().writeValueAsString(team)).contains("trial");
                    });

                    assertThat(json().writeValueAsString(team)).contains("e1").doesNotContain("trial");
                }));
    }

    @Test
    void threadsOfSeveralTenantsCanWriteOneModel() {
        teams();
        Team team = models.get(Team.class, 1);

        inParallel(
                4,
                thread -> models.asTenant(Tenant.of("league", thread % 2 == 0 ? "east" : "west"), () -> {
                    for (int i = 0; i < 20; i++) {
                        assertThat(json().valueToTree(team).findValuesAsString("name"))
                                .containsExactly("t1", thread % 2 == 0 ? "e1" : "w1");
                    }
                }));
    }

    @Test
    void itEndsOnACycleOfReferences() {
        teams();
        sql("update team set rival_id = 3 - id where id < 3");

        JsonNode team = models.asTenant(EAST, () -> json().valueToTree(models.get(Team.class, 1)));

        assertThat(team.at("/rival/name").asString()).isEqualTo("t2");
        assertThat(team.at("/rival/rival").toString()).isEqualTo("1");
        assertThat(team.at("/players/0/team").toString()).isEqualTo("1");
    }

    @Test
    void itEndsOnACycleOfLinks() {
        tables("friend(id bigint primary key)", "friendship(one_id bigint, other_id bigint)");
        sql("insert into friend values (1), (2), (3)");
        sql("insert into friendship select a.id, b.id from friend a, friend b where a.id <> b.id");

        assertThat(json().writeValueAsString(models.get(Friend.class, 1)))
                .isEqualTo(
                        "{\"friends\":[{\"friends\":[1,{\"friends\":[1,2],\"id\":3}],\"id\":2},{\"id\":3}],\"id\":1}");
    }

    @Test
    void aNewModelShowsWhatItHolds() {
        Team team = new Team();
        team.rival.setKey(4L);

        assertThat(team.toMap()).containsEntry("players", List.of()).containsEntry("rival", 4L);
    }

    static class Ticket extends Model {
        Long id;
        String seat;

        Ticket() {}

        public Ticket(Long id, String seat) {
            this.id = id;
            this.seat = seat;
        }
    }

    static class MarkedTicket extends Ticket {
        MarkedTicket() {}

        @JsonCreator
        MarkedTicket(Long id, String seat) {
            super(id, seat);
        }
    }

    @Test
    void aConstructorOfAllFieldsIsPassedOverUnlessItIsMarked() {
        String body = "{\"id\":9,\"seat\":\"4B\"}";

        assertThat(json().readValue(body, Ticket.class).changedProperties()).containsExactly("seat");
        assertThatThrownBy(() -> json().readValue(body, MarkedTicket.class)).isInstanceOf(InvalidModelException.class);
    }
}
