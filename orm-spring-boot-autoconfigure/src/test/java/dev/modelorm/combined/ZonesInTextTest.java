package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.ColumnConverter;
import dev.modelorm.model.Convert;
import dev.modelorm.model.Model;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Text with a zone reaches a converter that stores the zone as it was given. */
class ZonesInTextTest extends EngineTest {

    static class WithOffset implements ColumnConverter<OffsetDateTime, String> {
        @Override
        public String toColumn(OffsetDateTime value) {
            return value.toString();
        }

        @Override
        public OffsetDateTime fromColumn(String stored) {
            return OffsetDateTime.parse(stored);
        }
    }

    static class AssumingUtc implements ColumnConverter<OffsetDateTime, String> {
        @Override
        public String toColumn(OffsetDateTime value) {
            return value.toLocalDateTime().toString();
        }

        @Override
        public OffsetDateTime fromColumn(String stored) {
            return LocalDateTime.parse(stored).atOffset(ZoneOffset.UTC);
        }
    }

    static class Lecture extends Model {
        Long id;

        @Convert(ConvertedZonesTest.WithZone.class)
        ZonedDateTime startsAt;

        @Convert(WithOffset.class)
        OffsetDateTime endsAt;

        @Convert(AssumingUtc.class)
        OffsetDateTime bookedAt;
    }

    private static final String PARIS = "2025-01-01T12:00+01:00[Europe/Paris]";

    @BeforeEach
    void createTable() {
        tables("lecture(id {id}, starts_at varchar(99), ends_at varchar(99), booked_at varchar(99))");
    }

    @Test
    void theZoneIsStoredAndFound() {
        models.create(Lecture.class, Map.of("startsAt", PARIS, "endsAt", "2025-01-01 14:30+02:00"));

        assertThat(stored("select starts_at, ends_at from lecture")).containsExactly(PARIS + " 2025-01-01T14:30+02:00");
        assertThat(models.query(Lecture.class).where("startsAt").is(PARIS).count())
                .isOne();
    }

    @Test
    void aValueOfTheOtherClassKeepsItsOffset() {
        models.create(Lecture.class, Map.of("endsAt", ZonedDateTime.parse(PARIS)));

        assertThat(stored("select ends_at from lecture")).containsExactly("2025-01-01T12:00+01:00");
    }

    @Test
    void aConverterThatStoresNoZoneGetsUtc() {
        models.create(Lecture.class, Map.of("bookedAt", PARIS));

        assertThat(stored("select booked_at from lecture")).containsExactly("2025-01-01T11:00");
    }
}
