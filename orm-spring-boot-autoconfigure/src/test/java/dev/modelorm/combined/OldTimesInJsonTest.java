package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Jackson would cut a {@link Timestamp} to milliseconds. */
class OldTimesInJsonTest extends EngineTest {

    record Entry(
            Timestamp at,
            @JsonFormat(pattern = "yyyy-MM-dd") Timestamp on) {}

    record Dated(Date at) {}

    static class Diary extends Model {
        Long id;

        @Json
        Entry entry;

        @Json
        Dated dated;

        @Json
        List<Date> dates;

        @Json
        List<Timestamp> times;
    }

    private final Diary diary = new Diary();

    @BeforeEach
    void createTable() {
        tables("diary(id {id}, entry varchar(99), dated varchar(99), dates varchar(99), times varchar(99))");
    }

    @Test
    void aTimestampKeepsAllItsDigits() {
        diary.entry = new Entry(at("1960-01-02T03:04:05.123456789Z"), null);
        models.save(diary);

        assertThat(models.get(Diary.class, diary.id).entry).isEqualTo(diary.entry);
    }

    @Test
    void wholeMillisecondsAndPatternsAreWrittenAsJacksonWritesThem() {
        diary.entry = new Entry(at("2020-01-02T03:04:05Z"), at("2020-01-02T03:04:05.123456Z"));
        models.save(diary);

        assertThat(stored("select entry from diary"))
                .containsExactly("{\"at\":\"2020-01-02T03:04:05.000Z\",\"on\":\"2020-01-02\"}");
    }

    @Test
    void aTimestampInADateFieldKeepsMilliseconds() {
        diary.dated = new Dated(at("2020-01-02T03:04:05.123456Z"));
        diary.dates = List.of(diary.dated.at());
        models.save(diary);

        assertThat(stored("select dates from diary")).containsExactly("[\"2020-01-02T03:04:05.123Z\"]");
    }

    @Test
    void aListKeepsAllDigits() {
        diary.times = List.of(at("2020-01-02T03:04:05.000001Z"));
        models.save(diary);

        assertThat(models.get(Diary.class, diary.id).times).isEqualTo(diary.times);
    }

    @Test
    void epochMillisecondsStillLoad() {
        sql("insert into diary(entry) values (?)", "{\"at\":1500}");

        assertThat(models.get(Diary.class, 1).entry.at()).isEqualTo(at("1970-01-01T00:00:01.500Z"));
    }

    private static Timestamp at(String text) {
        return Timestamp.from(Instant.parse(text));
    }
}
