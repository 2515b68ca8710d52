package dev.modelorm.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import dev.modelorm.query.Query;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.ScrollPosition;

class ColumnsTest extends EngineTest {

    enum Mood {
        CALM,
        EAGER
    }

    @Table(name = "thing")
    abstract static class Thing extends Model {
        Long id;
    }

    static class Counted extends Thing {
        int val;
    }

    static class Moody extends Thing {
        Mood val;
    }

    static class Keyed extends Thing {
        UUID val;
    }

    static class Priced extends Thing {
        BigDecimal val;
    }

    static class Timed extends Thing {
        Instant val;
    }

    static class Tagged extends Thing {
        List<String> val;
        int[] sizes;
    }

    static class Document extends Thing {
        @Json
        Map<String, Object> val;
    }

    record Envelope(
            @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Object content, Class<?> kind) {}

    static class Enveloped extends Thing {
        @Json
        Envelope val;
    }

    private void thing(String type, String... literals) {
        database.execute("drop table if exists thing");
        tables("thing(id {id}, val " + type + ")");
        Stream.of(literals).forEach(literal -> sql("insert into thing (val) values (" + literal + ")"));
    }

    private void assertUnreadable(Class<? extends Thing> type, String reason) {
        assertThatThrownBy(() -> models.query(type).list())
                .isInstanceOf(InvalidValueException.class)
                .hasMessageContainingAll(type.getSimpleName() + ".val", "the key 1", reason)
                .hasMessageMatching("(?is).*column 'val'.*");
    }

    @Test
    void aStoredValueThatDoesNotFitNamesModelColumnAndKey() {
        thing("bigint", "null");
        assertUnreadable(Counted.class, "NULL");
        thing("bigint", "3000000000");
        assertUnreadable(Counted.class, "range");
        thing("varchar(9)", "'ANGRY'");
        assertUnreadable(Moody.class, "CALM, EAGER");
        assertUnreadable(Document.class, "expected JSON");
    }

    @Test
    void storedJsonCannotPickAClass() {
        thing("varchar(999)", "null");
        for (String json : List.of(
                "{\"content\": {\"@class\": \"java.util.HashMap\"}}",
                "{\"kind\": \"java.lang.Runtime\"}",
                "{\"a\":" + "[".repeat(300) + "]".repeat(300) + "}")) {
            sql("update thing set val = ?", json);
            assertUnreadable(Enveloped.class, "JSON");
        }
    }

    @Test
    void editsInsideJsonCountAndItsSpellingDoesNot() {
        for (String type : List.of("{json}", "varchar(99)", engine == TestEngine.POSTGRESQL ? "json" : "text")) {
            thing(type);
            Document document = new Document();
            document.val = new LinkedHashMap<>(Map.of("a", 1.0, "b", new ArrayList<>(List.of("x"))));
            Document loaded = models.get(Document.class, models.save(document).id);
            loaded.val.remove("a");
            loaded.val.put("a", new BigDecimal("1.00"));
            assertThat(loaded.isDirty()).isFalse();
            ((List<?>) loaded.val.get("b")).clear();
            loaded.save();
            assertThat(models.get(Document.class, document.id).val).containsEntry("b", List.of());
        }
    }

    @Test
    void aUuidFitsSixteenBytes() {
        thing("{bytes}");
        UUID value = UUID.randomUUID();
        models.create(Keyed.class, Map.of("val", value.toString()));
        assertThat(models.query(Keyed.class).where("val").is(value).pluck("val"))
                .containsExactly(value);
        assertThat(database.table("thing").first().orElseThrow().get("val", byte[].class))
                .hasSize(16);
    }

    @Test
    void arraysAndNativeEnumsWorkWhereTheEngineHasThem() {
        Tagged tagged = new Tagged();
        tagged.val = new ArrayList<>(Arrays.asList("a,\"b\"", null, "{\\}"));
        tagged.sizes = new int[] {1, 2};
        if (!engine.hasArrays()) {
            thing("text, sizes text");
            assertThatThrownBy(() -> models.save(tagged)).hasMessageContaining("@Json");
            return;
        }
        thing("varchar(9) array, sizes int array");
        models.save(tagged).sizes[0] = 7;
        tagged.save();
        assertThat(models.query(Tagged.class)
                        .where("sizes")
                        .is(new int[] {7, 2})
                        .one()
                        .orElseThrow()
                        .val)
                .isEqualTo(tagged.val);

        database.execute(
                engine == TestEngine.H2
                        ? "create domain mood as enum ('CALM', 'EAGER')"
                        : "create type mood as enum ('CALM', 'EAGER')");
        afterwards(() ->
                database.execute(engine == TestEngine.H2 ? "drop domain mood cascade" : "drop type mood cascade"));
        thing("mood");
        models.create(Moody.class, Map.of("val", "eager"));
        assertThat(models.query(Moody.class)
                        .where("val")
                        .in(List.of(Mood.EAGER, Mood.CALM))
                        .pluck("val"))
                .containsExactly(Mood.EAGER);
    }

    @Test
    void decimalsCompareAsNumbersAndAreNeverRoundedToFitTheEngine() {
        thing("decimal(30,10)", "9.5", "10.25");
        assertThat(models.query(Priced.class)
                        .where("val")
                        .greaterThan(new BigDecimal("9.75"))
                        .count())
                .isOne();
        BigDecimal precise = new BigDecimal("12345678901234567890.0123456789");
        if (engine == TestEngine.SQLITE) {
            assertThatThrownBy(() -> models.create(Priced.class, Map.of("val", precise)))
                    .hasMessageContaining("TEXT column");
            thing("text", "'9.5'");
        }
        models.create(Priced.class, Map.of("val", precise));
        assertThat(models.query(Priced.class).orderByDesc("val").first().orElseThrow().val)
                .isEqualTo(precise);
    }

    @Test
    void timesCompareWithTheDatabasesOwn() {
        thing("{time}", "current_timestamp");
        models.create(Timed.class, Map.of("val", Instant.now().plusSeconds(600)));
        models.create(Timed.class, Map.of("val", Instant.now().minusSeconds(600)));
        assertThat(models.query(Timed.class).orderBy("val").pluck("id")).containsExactly(3L, 1L, 2L);
        if (engine == TestEngine.SQLITE) {
            thing(
                    "datetime",
                    "'2025-01-02 03:04:05'",
                    "'2025-01-02T03:04:05.000000Z'",
                    "'2025-01-02T04:04:05+01:00'",
                    "1735787045",
                    "1735787045000");
            assertThat(models.query(Timed.class).pluck("val"))
                    .hasSize(5)
                    .containsOnly(Instant.parse("2025-01-02T03:04:05Z"));
        }
    }

    @Test
    void aTableMayNameItsSchema() {
        assumeTrue(engine.hasSchemas());
        database.execute("create schema archive");
        afterwards(() -> database.execute("drop schema archive cascade"));
        database.execute(engine.spell("create table archive.old(id {id}, val int)"));
        database.newRow("archive.old").set("val", 1).save();
        assertThat(database.table("archive.old").where("val").is(1).update(Map.of("val", 2)))
                .isOne();
    }

    static class Opaque {
        int hidden = 1;
    }

    static class Boxed extends Thing {
        @Json
        Opaque val = new Opaque();
    }

    static class Flagged extends Thing {
        Boolean val;
    }

    @Test
    void jsonKeepsEveryDigitAndRefusesWhatItWouldDrop() {
        thing("text");
        Map<String, Object> numbers = Map.of("exact", new BigDecimal("12345678901234567.89"), "near", 1.5, "whole", 2);
        assertThat(models.get(Document.class, models.create(Document.class, Map.of("val", numbers)).id).val)
                .isEqualTo(numbers);
        assertThatThrownBy(() -> models.save(new Boxed()))
                .isInstanceOf(InvalidValueException.class)
                .hasMessageContaining("Boxed.val");
    }

    @Test
    void storedTextThatNoConditionWouldMatchIsRefused() {
        thing("varchar(9)", "'calm'");
        assertUnreadable(Moody.class, "CALM");
        thing("varchar(9)", "'Y'");
        assertUnreadable(Flagged.class, "@Convert");
    }

    @Test
    void scrollingEndsOnTimesThatAnotherToolWrote() {
        thing("{time}", "'2025-01-02T03:04:05'", "'2025-01-02T03:04:06'", "'2025-01-02T03:04:07'");
        Query<Timed> query = models.query(Timed.class).orderBy("val").limit(2);
        assertThat(query.scroll(query.scroll(ScrollPosition.keyset()).positionAt(1)))
                .extracting(one -> one.id)
                .containsExactly(3L);
    }
}
