package dev.modelorm.legacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.query.Query;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Whatever form another program gave a value, if it loads it is found. */
class ForeignFormsTest extends LegacyTest {

    static class Switch extends Model {
        Long id;
        Boolean closed;
    }

    @Test
    void anyNumberButZeroIsTrueEverywhere() {
        tables("switch(id {id}, closed smallint)");
        sql("insert into switch (closed) values (2), (0), (-1), (1), (null)");
        Query<Switch> switches = models.query(Switch.class);
        assertThat(switches.where("closed").is(true).orderBy("id").pluck("id")).containsExactly(1L, 3L, 4L);
        assertThat(switches.where("closed").isNot(true).pluck("id")).containsExactly(2L);
        Query<Switch> set = switches.where("closed").isNotNull();
        assertThat(scrolled(set.orderBy("closed"))).containsExactly(2L, 1L, 3L, 4L);
        assertThat(set.distinct().orderBy("closed").pluck("closed")).containsExactly(false, true);
        assertThat(set.select("closed", "count(*) as n")
                        .groupBy("closed")
                        .orderBy("closed")
                        .maps())
                .containsExactly(Map.of("closed", false, "n", 1L), Map.of("closed", true, "n", 3L));
    }

    @Test
    void sqliteFlagsMayBeWords() {
        assumeTrue(engine == TestEngine.SQLITE);
        tables("switch(id {id}, closed boolean default 'f')");
        sql("insert into switch (closed) values ('t'), ('f'), (1), (0)");
        models.create(Switch.class, Map.of("closed", true));
        Query<Switch> switches = models.query(Switch.class).orderBy("id");
        assertThat(switches.where("closed").is(false).pluck("id")).containsExactly(2L, 4L);
        assertThat(switches.where("closed").is(true).pluck("closed")).containsExactly(true, true, true);
        assertThat(stored("select closed from switch where id = 5")).containsExactly("t");
    }

    @Test
    void aWordFarDownAColumnIsNotTakenForTrue() {
        assumeTrue(engine == TestEngine.SQLITE);
        tables("switch(id {id}, closed boolean)");
        sql("insert into switch (closed) values " + "(0), ".repeat(1500) + "('f'), (1)");
        assertThat(models.query(Switch.class).where("closed").is(true).pluck("id"))
                .containsExactly(1502L);
    }

    @Test
    void aColumnOfLettersTakesNoDigit() {
        tables("switch(id {id}, closed char(1))");
        sql("insert into switch (closed) values ('Y')");
        assertThatThrownBy(() -> models.create(Switch.class, Map.of("closed", true)))
                .hasMessageContainingAll("Switch.closed", "@Convert");
        assertThatThrownBy(() ->
                        models.query(Switch.class).where("closed").is(true).count())
                .hasMessageContaining("@Convert");
        assertThat(findings(Switch.class)).singleElement().asString().contains("@Convert");
    }

    static class Device extends Model {
        UUID id;
        String name;

        @HasMany
        List<Alarm> alarms = new ArrayList<>();
    }

    static class Alarm extends Model {
        Long id;
        final Ref<Device> device = Ref.empty();
    }

    @Test
    void aUuidMayBeInAnyCaseOrWithoutDashes() {
        UUID id = UUID.fromString("c0ffee00-1111-4222-8333-abcdefabcdef");
        for (String spelling : List.of(
                id.toString().toUpperCase(Locale.ROOT),
                id.toString().replace("-", ""),
                id.toString().replace('a', 'A'))) {
            String type = "char(" + spelling.length() + ")";
            List.of("device", "alarm").forEach(table -> database.execute("drop table if exists " + table));
            tables("device(id " + type + " primary key, name varchar(9))", "alarm(id {id}, device_id " + type + ")");
            sql("insert into device (id) values (?)", spelling);
            for (String name : List.of("first", "second")) {
                models.get(Device.class, id).set("name", name).save();
            }
            models.create(Alarm.class, Map.of("device", id));
            assertThat(stored("select id, name from device")).containsExactly(spelling + " second");
            assertThat(models.query(Device.class).has("alarms").one().orElseThrow().alarms)
                    .hasSize(1);
            assertThat(models.query(Alarm.class)
                            .where("device.name")
                            .is("second")
                            .count())
                    .isOne();
            assertThat(models.findAll(Device.class, List.of(id, UUID.randomUUID())))
                    .hasSize(1);
        }
    }

    static class Event extends Model {
        Long id;
        Instant happenedAt;
    }

    private void assertEachIsFoundInOrder(Object... order) {
        Query<Event> events = models.query(Event.class);
        List<Event> sorted = events.orderBy("happenedAt").list();
        assertThat(sorted).extracting(event -> (Object) event.id).containsExactly(order);
        assertThat(scrolled(events.orderBy("happenedAt"))).containsExactly(order);
        for (Event event : sorted) {
            assertThat(events.where("happenedAt").is(event.happenedAt).pluck("id"))
                    .containsExactly(event.id);
            assertThat(events.where("happenedAt").lessThan(event.happenedAt).count())
                    .isEqualTo(sorted.indexOf(event));
            assertThat(events.where("happenedAt").atMost(event.happenedAt).count())
                    .isEqualTo(sorted.indexOf(event) + 1);
        }
    }

    @Test
    void sqliteTimesAreFoundInEveryFormThatLoads() {
        assumeTrue(engine == TestEngine.SQLITE);
        tables("event(id {id}, happened_at datetime)");
        sql("create index event_time on event (happened_at)");
        sql("insert into event (happened_at) values ('2024-05-06 07:00:00.000'), ('2024-05-06'), ('2024-05-06 08:30')");
        assertEachIsFoundInOrder(2L, 1L, 3L);
        Query<Event> one = models.query(Event.class).where("happenedAt").is(Instant.EPOCH);
        assertThat(database.rows("explain query plan " + one.toSql(), "a", "b")
                        .get(0)
                        .get("detail"))
                .asString()
                .contains("SEARCH", "event_time");

        sql(
                "insert into event (happened_at) values ('2024-05-06T01:00:00Z'), ('2024-05-07T00:00:00+14:00'), (1714975200), (1714996800000), (2460437.25)");
        models.query(Event.class).list();
        assertEachIsFoundInOrder(2L, 4L, 6L, 1L, 3L, 5L, 7L, 8L);
    }

    @Test
    void textTimesMayHaveATAndAreRefusedWithOffsets() {
        assumeTrue(engine != TestEngine.SQLITE);
        tables("event(id {id}, happened_at varchar(40))");
        sql(
                "insert into event (happened_at) values ('2024-05-06T07:00:00Z'), ('2024-05-06 08:00:00.000'), ('2024-05-06T06:00')");
        assertEachIsFoundInOrder(3L, 1L, 2L);
        sql("insert into event (happened_at) values ('2024-05-06T07:00:00+02:00')");
        Instant last = models.get(Event.class, 4).happenedAt;
        assertThatThrownBy(() ->
                        models.query(Event.class).where("happenedAt").is(last).count())
                .hasMessageContainingAll("Event.happenedAt", "offsets");
    }

    @Test
    void aColumnOfMillisecondsKeepsItsUnit() {
        tables("event(id {id}, happened_at bigint)");
        sql("insert into event (happened_at) values (1714975200500)");
        models.create(Event.class, Map.of("happenedAt", Instant.ofEpochMilli(1714975200250L)));
        assertThat(stored("select happened_at from event where id = 2")).containsExactly("1714975200250");
        assertEachIsFoundInOrder(2L, 1L);
        assertThatThrownBy(() -> models.create(Event.class, Map.of("happenedAt", Instant.ofEpochSecond(60))))
                .hasMessageContaining("@EpochMillis");

        sql("insert into event (happened_at) values (1714975201)");
        models.get(Event.class, 3);
        assertEachIsFoundInOrder(2L, 1L, 3L);
    }

    /** Puts the value in the middle of many usual ones. */
    private void bury(String table, String column, String usual, String value) {
        String many = ("(" + usual + "), ").repeat(1500);
        sql("insert into " + table + " (" + column + ") values " + many + "(" + value + "), " + many + "(null)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            varchar(40) | '2020-01-01 00:00:00' | '2024-05-06T06:00:00'
            text        | '2020-01-01 00:00:00' | '2024-05-06T06:00:00Z'
            char(30)    | '2020-01-01 00:00:00' | '2024-05-06T06:00'
            bigint      | 1600000000            | 1714975200000
            bigint      | 1600000000000         | 1714975200
            """)
    void aTimeInARareFormIsFoundBeforeItHasLoaded(String type, String usual, String rare) {
        tables("event(id {id}, happened_at " + type + ")");
        bury("event", "happened_at", usual, rare);

        assertThat(models.query(Event.class)
                        .where("happenedAt")
                        .is(Instant.parse("2024-05-06T06:00:00Z"))
                        .pluck("id"))
                .containsExactly(1501L);
    }

    @Test
    void aRareOffsetIsNeverComparedOrSortedAsText() {
        assumeTrue(engine != TestEngine.SQLITE);
        tables("event(id {id}, happened_at varchar(40))");
        bury("event", "happened_at", "'2024-05-06 06:00:00.12345'", "'2024-05-06 07:00:00+02:00'");
        Query<Event> events = models.query(Event.class);

        assertThatThrownBy(
                        () -> events.where("happenedAt").lessThan(Instant.EPOCH).count())
                .hasMessageContaining("offsets");
        assertThatThrownBy(() -> events.orderBy("happenedAt").first()).hasMessageContaining("offsets");
    }

    static class Badge extends Model {
        Long id;
        UUID code;
    }

    @Test
    void aRareUuidInMixedCaseIsFoundBeforeItHasLoaded() {
        tables("badge(id {id}, code varchar(36)" + (engine.isMysqlFamily() ? " collate utf8mb4_bin" : "") + ")");
        bury("badge", "code", "'" + new UUID(0, 0) + "'", "'c0ffee00-1111-4222-8333-AbcdefAbcdef'");
        sql("insert into badge (code) values ('ffffffff-1111-4222-8333-abcdefabcdef')");

        assertThat(models.query(Badge.class)
                        .where("code")
                        .is("c0ffee00-1111-4222-8333-abcdefabcdef")
                        .pluck("id"))
                .containsExactly(1501L);
    }

    @Test
    void aRareLetterAmongFlagsIsNotPassedOver() {
        tables("switch(id {id}, closed char(1))");
        bury("switch", "closed", "'0'", "'Y'");

        assertThatThrownBy(() ->
                        models.query(Switch.class).where("closed").is(true).count())
                .hasMessageContaining("@Convert");
    }

    static class Locker extends Model {
        Long id;
    }

    @ParameterizedTest
    @ValueSource(strings = {"070", "+70", "70.0", "7e1"})
    void aRareSpellingOfANumberIsFoundBeforeItHasLoaded(String spelling) {
        tables("locker(id varchar(9))");
        bury("locker", "id", "'7'", "'" + spelling + "'");

        assertThat(models.find(Locker.class, 70)).isPresent();
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aColumnTooLongToSurveyIsReported(CapturedOutput output) {
        assumePostgres();
        restart(List.of(), "logging.level.dev.modelorm.internal.jdbc=warn");
        tables("event(id bigint, happened_at bigint)");
        sql("insert into event select n, 1600000000 from generate_series(1, 1000001) n");

        assertThat(models.query(Event.class)
                        .where("happenedAt")
                        .is(Instant.EPOCH)
                        .count())
                .isZero();
        assertThat(output).contains("'happened_at'", "only its first 1000000 rows", "@EpochMillis");
    }

    static class Probe extends Model {
        Long id;
        Float depth;
        Date takenAt;
    }

    @Test
    void aFieldWithFewerDigitsThanItsColumnFindsItsRow() {
        tables("probe(id {id}, depth double precision, taken_at {time})");
        sql(
                "insert into probe (depth, taken_at) values (0.123456789012, '2024-05-06 07:00:00.123456'), (0.123456789011, '2024-05-06 07:00:00.123001')");
        Probe probe = models.get(Probe.class, 1);
        for (String property : List.of("depth", "takenAt")) {
            assertThat(models.query(Probe.class)
                            .where(property)
                            .is(probe.get(property))
                            .count())
                    .isEqualTo(2);
            assertThat(models.query(Probe.class)
                            .where(property)
                            .greaterThan(probe.get(property))
                            .count())
                    .isZero();
            assertThat(scrolled(models.query(Probe.class).orderBy(property))).containsExactly(2L, 1L);
        }
    }

    static class Profile extends Model {
        Long id;

        @Json
        Map<String, Object> choices;
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "{json}"})
    void jsonIsEqualWhateverItsSpelling(String type) {
        tables("profile(id {id}, choices " + type + ")");
        String format = engine == TestEngine.H2 && !type.equals("text") ? " format json" : "";
        TestEngine.run(
                url,
                "insert into profile (choices) values ('{ \"b\": 2.0, \"a\": 1 }'" + format + "), ('{}'" + format
                        + ")");
        Map<String, Object> same = new TreeMap<>(Map.of("a", 1, "b", 2));

        assertThat(models.query(Profile.class).where("choices").is(same).pluck("id"))
                .containsExactly(1L);
        assertThat(models.query(Profile.class).where("choices").isNot(same).delete())
                .isOne();
        assertThat(stored("select id from profile")).containsExactly("1");
    }

    @Test
    void aLongListFindsWhatAShortOneDoes() {
        tables("profile(id {id}, choices text)", "probe(id {id}, depth double precision, taken_at {time})");
        sql("insert into profile (choices) values (?)", "{ \"a\": 1 }");
        sql("insert into probe (depth) values (0.123456789012)");
        List<Object> documents = new ArrayList<>();
        List<Object> depths = new ArrayList<>(List.of(models.get(Probe.class, 1).depth));
        for (int i = 1; i <= 1100; i++) {
            documents.add(Map.of("a", i));
            depths.add((float) i);
        }
        assertThat(models.query(Profile.class).where("choices").in(documents).count())
                .isOne();
        assertThat(models.query(Probe.class).where("depth").in(depths).count()).isOne();
    }

    static class Article extends Model {
        Long id;
        String body;
    }

    @Test
    void aKeysetTellsLongTextsApart() {
        tables("article(id {id}, body text)");
        List.of("z", "x", "y").forEach(end -> models.create(Article.class, Map.of("body", "a".repeat(1800) + end)));
        assertThat(scrolled(models.query(Article.class).orderBy("body"))).containsExactly(2L, 3L, 1L);
    }
}
