package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.ColumnConverter;
import dev.modelorm.model.Convert;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Where a converter stores a time's zone, another zone is a change. */
class ConvertedZonesTest extends EngineTest {
    static class WithZone implements ColumnConverter<ZonedDateTime, String> {
        @Override
        public String toColumn(ZonedDateTime value) {
            return value.toString();
        }

        @Override
        public ZonedDateTime fromColumn(String stored) {
            return ZonedDateTime.parse(stored);
        }
    }

    static class WithoutZone implements ColumnConverter<ZonedDateTime, Long> {
        @Override
        public Long toColumn(ZonedDateTime value) {
            return value.toEpochSecond();
        }

        @Override
        public ZonedDateTime fromColumn(Long stored) {
            return Instant.ofEpochSecond(stored).atZone(ZoneOffset.UTC);
        }
    }

    static class Webinar extends Model {
        Long id;

        @Convert(WithZone.class)
        ZonedDateTime startsAt;

        @Convert(WithoutZone.class)
        ZonedDateTime endsAt;

        @Values
        @Convert(WithZone.class)
        Set<ZonedDateTime> repeats = new HashSet<>();
    }

    private static final ZonedDateTime PARIS = ZonedDateTime.parse("2025-01-01T12:00+01:00[Europe/Paris]");
    private static final ZonedDateTime TOKYO = PARIS.withZoneSameInstant(ZoneId.of("Asia/Tokyo"));

    private final Webinar webinar = new Webinar();

    @BeforeEach
    void saveInParis() {
        tables(
                "webinar(id {id}, starts_at varchar(99), ends_at bigint)",
                "webinar_repeats(webinar_id bigint, repeats varchar(99))");
        webinar.startsAt = PARIS;
        webinar.endsAt = PARIS;
        webinar.repeats.add(PARIS);
        models.save(webinar);
    }

    @Test
    void anotherZoneIsSaved() {
        webinar.startsAt = TOKYO;
        webinar.save();
        assertThat(stored("select starts_at from webinar")).containsExactly(TOKYO.toString());
    }

    @Test
    void aSetHoldsOneMomentInTwoZones() {
        webinar.repeats.add(TOKYO);
        webinar.save();
        assertThat(stored("select repeats from webinar_repeats"))
                .containsExactlyInAnyOrder(PARIS.toString(), TOKYO.toString());
    }

    @Test
    void aZoneThatIsNotStoredIsNoChange() {
        webinar.endsAt = TOKYO;
        assertThat(statements(webinar::save)).isEmpty();
    }
}
