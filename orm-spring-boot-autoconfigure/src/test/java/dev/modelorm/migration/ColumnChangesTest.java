package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.harness.TestEngine;
import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.migration.Migration;
import dev.modelorm.internal.schema.StoredSchema;
import dev.modelorm.model.Column;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.RenamedFrom;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ColumnChangesTest extends DiffTest {

    interface Narrower {
        class Gauge extends Model {
            Long id;

            @Column(length = 5)
            String label;

            @Column(precision = 10, scale = 4)
            BigDecimal fewerBefore;

            @Column(precision = 20, scale = 1)
            BigDecimal fewerAfter;

            @Column(precision = 12, scale = 2)
            BigDecimal wasLong;

            Double wasAlsoLong;
            UUID wasNumber;
            Integer stillLong;

            @Size(max = 3)
            String limited;
        }
    }

    @Test
    void whatCouldLoseValuesIsACommentWithItsReason() {
        given(
                "create table gauge (id {id}, label varchar(20), fewer_before decimal(10,2), fewer_after decimal(10,2), was_long bigint,"
                        + " was_also_long bigint, was_number double precision, still_long bigint, limited varchar(20))");

        Migration migration = diff(Narrower.class);

        assertThat(migration.statements()).isEmpty();
        assertThat(migration.differences())
                .hasSize(engine.checksLengths() ? 6 : 5)
                .noneMatch(line -> line.matches(".*(still_long|limited).*"));
        assertThat(migration.script())
                .contains(
                        "Only 6 digits would be left before the point, of 8",
                        "rounded to 1 digits",
                        "more than 15 digits",
                        "may not convert");
        assertThat(migration.script().lines()).allMatch(line -> line.isEmpty() || line.startsWith("--"));
    }

    interface Wider {
        class Gauge extends Model {
            Long id;

            @Column(length = 40)
            String label;

            @Size(max = 9000)
            String story;

            @Column(precision = 14, scale = 4)
            BigDecimal price;

            long hits;
            BigDecimal weight;
            LocalDateTime seen;
        }
    }

    @Test
    void widensTypesAndChangesNullabilityWithValuesAndDefaultsKept() {
        given(
                "create table gauge (id {id}, label varchar(20) default 'a, (b) NOT NULL' not null, story varchar(10), price decimal(10,2) default 1.5,"
                        + " hits int default 7, weight int, seen date, constraint positive check (hits > 0))",
                "insert into gauge (label, story, price, hits, weight, seen) values ('x', 'y', 12345678.91, 2147483647, -2147483648, '2020-02-29')");

        migrate(Wider.class);

        given(
                "insert into gauge (story) values ('" + "z".repeat(9000) + "')",
                "insert into gauge (label, hits, price, weight) values (null, 9999999999, 0.1234, 0.5)");
        restart(List.of());
        assertThat(models.query(Wider.Gauge.class).orderBy("id").list())
                .extracting(one -> one.label + " " + one.hits + " " + one.price.doubleValue() + " " + one.seen)
                .containsExactly(
                        "x 2147483647 1.234567891E7 2020-02-29T00:00",
                        "a, (b) NOT NULL 7 1.5 null",
                        "null 9999999999 0.1234 null");
        assertThat(models.get(Wider.Gauge.class, 1).weight).isEqualByComparingTo("-2147483648");
        assertThatThrownBy(() -> given("update gauge set hits = null"))
                .message()
                .containsIgnoringCase("null");
    }

    interface LongKeys {
        class Gauge extends Model {
            Long id;
        }

        class Reading extends Model {
            Long id;
            final Ref<Gauge> gauge = Ref.empty();
        }
    }

    @Test
    void aKeyWidensWithItsReferencesItsCounterAndItsCascade() {
        assumeTrue(engine != TestEngine.SQLITE);
        given(
                "create table gauge (id "
                        + (engine == TestEngine.POSTGRESQL
                                ? "serial primary key"
                                : engine.spell("{id}").replace("bigint", "int"))
                        + ", n int)",
                "create table reading (id {id}, gauge_id int, constraint of_gauge foreign key (gauge_id) references gauge (id) on delete cascade)",
                "insert into gauge (n) values (1), (2), (3)",
                "delete from gauge where id = 3",
                "update gauge set id = 0 where id = 2",
                "insert into reading (gauge_id) values (1)");

        migrate(LongKeys.class);

        given("insert into gauge (n) values (4)");
        assertThat(stored("select id, n from gauge order by id")).containsExactly("0 2", "1 1", "4 4");
        given(
                "insert into gauge (id) values (9999999999)",
                "insert into reading (gauge_id) values (9999999999)",
                "delete from gauge where id = 1");
        assertThat(stored("select gauge_id from reading")).containsExactly("9999999999");
        if (engine == TestEngine.POSTGRESQL) {
            assertThat(stored("select setval('gauge_id_seq', 9999999999)")).containsExactly("9999999999");
        }
    }

    @Test
    void onMysqlAKeyDoesNotWidenAwayFromATableWithNoModel() {
        assumeTrue(engine.isMysqlFamily());
        given(
                "create table gauge (id int primary key)",
                "create table reading (id {id}, gauge_id int, foreign key (gauge_id) references gauge (id))",
                "create table unmapped (gauge_id int, foreign key (gauge_id) references gauge (id))");

        assertThat(diff(LongKeys.class).statements()).isEmpty();
        assertThat(diff(LongKeys.class).script()).contains("A foreign key ties it to unmapped.gauge_id");
    }

    interface Adorned {
        class Gauge extends Model {
            Long id;

            @RenamedFrom("code")
            @NotNull
            @Column(length = 30)
            String label;

            Long hits;
            LocalDateTime seen;

            @NotNull
            @Json
            String document;
        }
    }

    @Test
    void onMysqlAColumnKeepsAllThatItsModelCannotSay() {
        assumeTrue(engine.isMysqlFamily());
        given("create table gauge (id int unsigned auto_increment primary key comment 'the key',"
                + " code varchar(10) character set latin1 collate latin1_bin default 'a\\\\b''c' comment 'it''s NOT NULL, (or DEFAULT NULL',"
                + " hits smallint unsigned not null default 3, seen datetime(3) not null default current_timestamp(3) on update current_timestamp(3),"
                + " document json comment 'doc') auto_increment = 50");
        String before = stored("show create table gauge").get(0);

        migrate(Adorned.class);

        // Without a file for each table, MySQL names the shared tablespace once a table has been rebuilt.
        assertThat(stored("show create table gauge")
                        .get(0)
                        .replace("/*!50100 TABLESPACE `innodb_system` */ ", "")
                        .replaceAll("int\\(\\d+\\)", "int"))
                .isEqualTo(before.replaceAll("int\\(\\d+\\)", "int")
                        .replace("`code` varchar(10)", "`label` varchar(30)")
                        .replace("latin1_bin DEFAULT", "latin1_bin NOT NULL DEFAULT")
                        .replace("smallint unsigned NOT NULL", "bigint unsigned")
                        .replace("datetime(3) NOT NULL", "datetime(3)")
                        .replace("DEFAULT NULL COMMENT 'doc'", "NOT NULL COMMENT 'doc'"));
    }

    interface Doubtful {
        class Gauge extends Model {
            Long id;

            @Column(length = 30)
            String label;

            @NotNull
            Instant seen;
        }
    }

    @Test
    void onMysqlWhatTheServerWouldBendIsAComment() {
        assumeTrue(engine.isMysqlFamily());
        given("create table gauge (id {id}, label varchar(10) default '\uD83D\uDE00', seen timestamp null)");

        Migration migration = diff(Doubtful.class);
        apply(migration);

        assertThat(migration.script()).contains("NOT RUN: The server may put the current time");
        given("insert into gauge () values ()");
        assertThat(stored("select label, seen from gauge")).containsExactly("\uD83D\uDE00 null");
    }

    interface Strict {
        class Gauge extends Model {
            Long id;
            int hits;
        }
    }

    @Test
    void aNullThatOnlyAnotherDatabaseHasStopsTheScriptAndStays() {
        given("create table gauge (id {id}, hits int)");
        Migration migration = diff(Strict.class);
        given("insert into gauge (hits) values (null)");

        assertThatThrownBy(() -> apply(migration)).isInstanceOf(IllegalStateException.class);
        assertThat(stored("select hits from gauge")).containsExactly("null");
    }

    interface Longer {
        class Gauge extends Model {
            Long id;

            @Column(length = 30)
            String label;

            @Column(length = 30)
            String code;

            @Column(length = 30)
            String padded;
        }
    }

    @Test
    void aCollationADomainAndPaddingAreNotLost() {
        assumeTrue(engine.hasSchemas());
        afterwards(() -> TestEngine.run(url, "drop domain if exists gauge_code cascade"));
        given(
                "create domain gauge_code as varchar(5) check (value <> '')",
                "create table gauge (id {id}, code gauge_code, padded char(5), label "
                        + (engine == TestEngine.H2 ? "varchar_ignorecase(5))" : "varchar(5) collate \"POSIX\")"),
                "insert into gauge (label) values ('a')",
                "comment on column gauge.label is 'kept'");

        Migration migration = diff(Longer.class);
        apply(migration);

        assertThat(migration.script())
                .contains("NOT RUN: The column's type is a domain", "NOT RUN: Its values are padded");
        assertThat(diff(Longer.class).differences()).hasSize(2);
        assertThat(new StoredSchema(jdbc())
                        .find(new TableName(null, "gauge"))
                        .orElseThrow()
                        .columns()
                        .values())
                .extracting(StoredTable.Facts::comment)
                .contains("kept");
        assertThat(stored(
                        engine == TestEngine.H2
                                ? "select label from gauge where label = 'A'"
                                : "select collation for (label) from gauge"))
                .containsExactly(engine == TestEngine.H2 ? "a" : "\"POSIX\"");
    }

    interface Moods {
        enum Mood {
            CALM,
            GLAD,
            SAD
        }

        class Gauge extends Model {
            Long id;
            Mood mood;
        }
    }

    @Test
    void aNewConstantIsAppendedToANativeEnum() {
        assumeTrue(engine != TestEngine.SQLITE);
        if (engine == TestEngine.POSTGRESQL) {
            given("create type gauge_mood as enum ('sad', 'glad')");
            afterwards(() -> TestEngine.run(url, "drop type gauge_mood cascade"));
        }
        given(
                "create table gauge (id {id}, mood "
                        + (engine == TestEngine.POSTGRESQL ? "gauge_mood" : "enum('sad', 'glad')") + " default 'glad')",
                "insert into gauge (mood) values ('sad')");

        migrate(Moods.class);

        given("insert into gauge (mood) values ('calm')", "insert into gauge (mood) values (default)");
        assertThat(stored("select mood from gauge order by id")).containsExactly("sad", "calm", "glad");
    }

    interface Uncommented {
        class Gauge extends Model {
            Long id;

            @RenamedFrom("code")
            @NotNull
            @Column(length = 5)
            String label;

            Integer was;
        }
    }

    @Test
    void aCommentedStepRunsOnceItsMarksAreRemoved() {
        assumeTrue(engine != TestEngine.SQLITE);
        given(
                "create table gauge (id {id}, code varchar(20), was varchar(9), spare int)",
                "insert into gauge (code, was) values ('abc', '12')");
        Migration migration = diff(Uncommented.class);
        apply(migration);

        given(migration
                .script()
                .lines()
                .filter(line -> line.matches("-- (ALTER|SET) .*;"))
                .map(line -> line.substring(3, line.length() - 1))
                .toArray(String[]::new));

        assertThat(diff(Uncommented.class).isEmpty()).isTrue();
        assertThat(stored("select * from gauge")).containsExactly("1 abc 12");
    }
}
