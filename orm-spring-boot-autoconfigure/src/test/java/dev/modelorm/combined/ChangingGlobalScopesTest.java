package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.query.Condition;
import dev.modelorm.query.GlobalScope;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One scope works for several users in turn, as a job does. */
class ChangingGlobalScopesTest extends EngineTest {

    static class Club extends Model {
        Long id;

        @HasMany
        List<Team> teams = new ArrayList<>();
    }

    static class Team extends Model {
        Long id;
        final Ref<Club> club = Ref.empty();
        final Ref<Doc> motto = Ref.empty();

        @HasMany
        List<Doc> docs = new ArrayList<>();
    }

    static class Doc extends Model {
        Long id;
        String owner;
        final Ref<Team> team = Ref.empty();
    }

    static class OwnDocs implements GlobalScope<Doc> {
        Supplier<String> user = () -> "ann";

        @Override
        public Condition<Doc> condition() {
            return Condition.<Doc>that("owner").is(user.get());
        }
    }

    private OwnDocs scope;

    @BeforeEach
    void createDocsOfTwoUsers() {
        tables(
                "club(id {id})",
                "team(id {id}, club_id bigint, motto_id bigint)",
                "doc(id {id}, owner varchar(9), team_id bigint)");
        sql("insert into club(id) values (1)");
        sql("insert into team values (1, 1, 1)");
        sql("insert into doc values (1, 'ann', 1), (2, 'bob', 1), (3, 'bob', 1)");
        restart(List.of(OwnDocs.class));
        scope = context.getBean(OwnDocs.class);
    }

    @Test
    void aFoundParentHasThePresentUsersChildren() {
        assertThat(forEachUser(() -> team().docs.size())).containsExactly(0, 1, 2);
    }

    @Test
    void aFoundParentHasThePresentUsersCount() {
        assertThat(forEachUser(() -> team().countOf("docs"))).containsExactly(0L, 1L, 2L);
    }

    @Test
    void aReferenceGivesOnlyWhatThePresentUserSees() {
        assertThat(forEachUser(() -> team().motto.get() != null)).containsExactly(false, true, false);
    }

    @Test
    void thatHoldsAtAnyDepth() {
        assertThat(forEachUser(() -> models.findAll(Club.class, List.of(1))
                        .get(0)
                        .teams
                        .get(0)
                        .docs
                        .size()))
                .containsExactly(0, 1, 2);
    }

    @Test
    void outputShowsThePresentUsersChildren() {
        List<Supplier<Team>> reads =
                List.of(this::team, () -> models.query(Team.class).list().get(0));
        for (Supplier<Team> read : reads) {
            models.inScope(() -> {
                models.query(Team.class).with("docs").list();
                assertThat(forEachUser(() -> ((List<?>) read.get().toMap().get("docs")).size()))
                        .containsExactly(0, 1, 2);
            });
        }
    }

    @Test
    void theSameUserCostsNoStatement() {
        models.inScope(() -> {
            assertThat(team().docs).hasSize(1);
            assertThat(statements(() -> assertThat(team().docs).hasSize(1))).isEmpty();
        });
    }

    @Test
    void theConditionMayFindModelsItself() {
        scope.user = () -> team().id == 1 ? "bob" : "ann";
        models.inScope(() -> {
            assertThat(team().docs).hasSize(2);
            assertThat(team().docs).hasSize(2);
        });
    }

    @Test
    void aParentIsFoundWhereTheConditionHasNoUser() {
        models.inScope(() -> {
            assertThat(team().docs).hasSize(1);
            scope.user = () -> {
                throw new IllegalStateException("No user");
            };
            assertThat(team().id).isEqualTo(1);
        });
    }

    private Team team() {
        return models.get(Team.class, 1);
    }

    private <T> List<T> forEachUser(Supplier<T> work) {
        return models.inScope(() -> {
            List<T> results = new ArrayList<>();
            for (String user : List.of("nobody", "ann", "bob")) {
                scope.user = () -> user;
                results.add(work.get());
            }
            return results;
        });
    }
}
