package dev.modelorm.fetching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Id;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Table;
import dev.modelorm.query.Query;
import dev.modelorm.test.Statements;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables and hooks for which a plain join would give something else than {@code with}. */
class FetchOddTablesTest extends EngineTest {

    static class Shelf extends Model {
        @Id
        String code;

        @HasMany
        List<Jar> jars = new ArrayList<>();
    }

    static class Jar extends Model {
        Long id;
        final Ref<Shelf> shelf = Ref.empty();
        final Ref<Maker> maker = Ref.empty();
    }

    @Table(database = "other")
    static class Maker extends Model {
        Long id;
    }

    @Table(name = "shelf")
    static class HookedShelf extends Shelf {
        static final ThreadLocal<Consumer<Shelf>> AFTER_LOAD = ThreadLocal.withInitial(() -> shelf -> {});

        @Override
        protected void afterLoad() {
            AFTER_LOAD.get().accept(this);
        }
    }

    private void create(String key, String reference) {
        tables("shelf(code " + key + ")", "jar(id {id}, shelf_id " + reference + ", maker_id bigint)");
        sql("insert into shelf values ('top'), ('low')");
        sql("insert into jar values (1, 'top', 7), (2, 'TOP', null), (3, 'low', null), (4, 'top', null)");
    }

    private static List<String> jarsOf(Query<? extends Shelf> shelves) {
        return shelves.orderBy("code").list().stream()
                .map(shelf -> String.valueOf(shelf.code).strip()
                        + shelf.jars.stream().map(jar -> jar.id).toList())
                .toList();
    }

    private static List<String> shelvesOf(Query<Jar> jars) {
        return jars.orderBy("id").list().stream()
                .map(jar -> jar.shelf.get() == null ? "-" : jar.shelf.get().code)
                .toList();
    }

    private void assertSameAsWith() {
        assertThat(jarsOf(models.query(Shelf.class).fetch("jars").limit(9)))
                .isEqualTo(jarsOf(models.query(Shelf.class).with("jars")));
        assertThat(shelvesOf(models.query(Jar.class).fetch("shelf")))
                .isEqualTo(shelvesOf(models.query(Jar.class).with("shelf")));
    }

    private String caseless() {
        return engine == TestEngine.H2
                ? "varchar_ignorecase(9)"
                : engine == TestEngine.SQLITE ? "varchar(9) collate nocase" : "varchar(9)";
    }

    @Test
    void keysMatchAsTheirCollationSays() {
        create(caseless() + " primary key", caseless());
        boolean loose = engine != TestEngine.POSTGRESQL;

        assertThat(statements(() -> assertThat(jarsOf(models.query(Shelf.class).fetch("jars")))
                        .containsExactly("low[3]", loose ? "top[1, 2, 4]" : "top[1, 4]")))
                .hasSize(1);
        assertThat(statements(() -> assertThat(shelvesOf(models.query(Jar.class).fetch("shelf")))
                        .containsExactly("top", loose ? "top" : "-", "low", "top")))
                .hasSize(1);
        assertSameAsWith();
    }

    @Test
    void twoSpellingsOfAKeyGiveOneInstance() {
        create(caseless() + " primary key", caseless());

        assertThat(models.query(Jar.class).fetch("shelf").list().stream()
                        .map(jar -> jar.shelf.get())
                        .filter(Objects::nonNull)
                        .distinct())
                .hasSize(2);
    }

    @Test
    void columnsOfTwoCollationsGiveWhatWithGives() {
        create(caseless() + " primary key", engine.isMysqlFamily() ? "varchar(9) collate utf8mb4_bin" : "varchar(9)");

        assertSameAsWith();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "collate \"C\""})
    void postgresqlsCaselessCollationBesideAnotherGivesWhatWithGives(String other) {
        assumeTrue(engine == TestEngine.POSTGRESQL);
        sql(
                "create collation if not exists caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false)");
        create("varchar(9) collate caseless primary key", "varchar(9) " + other);

        assertSameAsWith();
    }

    @Test
    void aPaddedKeyGivesWhatWithGives() {
        create("char(6) primary key", "varchar(9)");

        assertSameAsWith();
    }

    @Test
    void parentsWithoutAPrimaryKeyKeepTheirChildrenOnce() {
        create("varchar(9)", "varchar(9)");
        sql("insert into shelf values ('low')");

        assertThat(jarsOf(models.query(Shelf.class).fetch("jars")))
                .startsWith("low[3]", "low[3]")
                .hasSize(3);
    }

    @Test
    void aPrimaryKeyOfNullLosesNoParent() {
        assumeTrue(engine == TestEngine.SQLITE, "only SQLite stores one");
        create("varchar(9) primary key", "varchar(9)");
        sql("insert into shelf values (null), (null)");

        assertThat(jarsOf(models.query(Shelf.class).fetch("jars"))).hasSize(4);
        assertSameAsWith();
    }

    @Test
    void anotherDatabaseTakesItsOwnStatement() {
        create("varchar(9) primary key", "varchar(9)");
        otherTable("maker(id {id})");
        models.database("other").execute("insert into maker values (7)");

        Statements.of(models, () -> {
                    Jar jar = models.query(Jar.class)
                            .fetch("maker", "shelf")
                            .first()
                            .orElseThrow();
                    assertThat(jar.maker.get().id + " " + jar.shelf.get().code).isEqualTo("7 top");
                })
                .assertCount(2);
    }

    @Test
    void childrenShowWhatTheParentsHookWrote() {
        create("varchar(9) primary key", "varchar(9)");
        afterLoad(shelf -> models.get(Jar.class, 3).delete());

        assertThat(jarsOf(
                        models.query(HookedShelf.class).where("code").is("low").fetch("jars")))
                .containsExactly("low[]");
    }

    @Test
    void joinedRowsDoNotUndoWhatAnotherThreadHasSavedSince() {
        create("varchar(9) primary key", "varchar(9)");
        models.inScope(() -> {
            Shelf held = models.get(HookedShelf.class, "low");
            afterLoad(other -> inParallel(1, thread -> {
                held.jars.clear();
                held.save();
            }));

            assertThat(jarsOf(models.query(HookedShelf.class).fetch("jars"))).startsWith("low[]");
        });
    }

    private void afterLoad(Consumer<Shelf> hook) {
        HookedShelf.AFTER_LOAD.set(hook);
        afterwards(HookedShelf.AFTER_LOAD::remove);
    }
}
