package dev.modelorm.formats;

import dev.modelorm.model.Column;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Version;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Frozen: the fixtures hold rows and serialized instances of this class, under this name. */
class Specimen extends Model {

    private static final long serialVersionUID = 1L;

    enum Mood {
        CALM,
        EAGER
    }

    record Address(String street, List<Integer> floors) implements Serializable {}

    Long id;
    boolean flag = true;
    byte tiny = -8;
    short small = 300;
    int medium = -70_000;
    long big = Long.MAX_VALUE;
    float single = 0.1f;
    double wide = 1e-30;
    char letter = 'ß';
    String text = "Zażółć 'it' 😀";
    String nothing;

    @Column(precision = 10, scale = 2)
    BigDecimal amount = new BigDecimal("1234.50");

    BigInteger whole = BigInteger.TEN.pow(15);
    byte[] bytes = {0, -1, 127};
    UUID token = UUID.fromString("123e4567-e89b-42d3-a456-426614174000");

    @Column(definition = "binary varying(16)")
    UUID packed = token;

    Mood mood = Mood.EAGER;
    LocalDate onDate = LocalDate.of(2025, 3, 30);
    LocalTime atTime = LocalTime.of(1, 30, 0, 120_000_000);
    LocalDateTime wall = onDate.atTime(atTime);
    OffsetDateTime withOffset = wall.atOffset(ZoneOffset.UTC);
    Instant moment = withOffset.toInstant();
    ZonedDateTime zoned = withOffset.toZonedDateTime();

    @Column(definition = "bigint")
    Instant epoch = Instant.ofEpochSecond(1_743_298_200L);

    Duration lasts = Duration.ofMinutes(90);
    Period spans = Period.of(1, 2, 3);
    Year inYear = Year.of(2025);
    YearMonth inMonth = YearMonth.of(2025, 3);
    MonthDay birthday = MonthDay.of(2, 29);
    OffsetTime opens = OffsetTime.of(9, 0, 0, 0, ZoneOffset.ofHours(2));
    ZoneId area = ZoneId.of("Asia/Kolkata");

    @Json
    Address address = new Address("High St", List.of(1, 2));

    @Version
    int version;

    @SoftDelete(SoftDelete.Mode.STAMP)
    Instant deletedAt;

    final Ref<Specimen> parent = Ref.empty();

    @HasMany
    List<Specimen> children = new ArrayList<>();
}
