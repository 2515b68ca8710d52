package dev.modelorm.types;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Column;
import dev.modelorm.model.ColumnConverter;
import dev.modelorm.model.Convert;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.query.Query;
import dev.modelorm.schema.Schemas;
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
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded random values of every type, in the columns that the library would create. */
class RoundTripTest extends EngineTest {

    enum Mood {
        CALM,
        EAGER
    }

    record Address(String street, List<Integer> floors, Instant since) {}

    record Money(long cents) {}

    static class MoneyConverter implements ColumnConverter<Money, Long> {
        @Override
        public Long toColumn(Money money) {
            return money.cents();
        }

        @Override
        public Money fromColumn(Long cents) {
            return new Money(cents);
        }
    }

    /** Gives another result each time, as encryption does. */
    static class Salted implements ColumnConverter<String, String> {
        @Override
        public String toColumn(String text) {
            return UUID.randomUUID() + text;
        }

        @Override
        public String fromColumn(String stored) {
            return stored.substring(36);
        }
    }

    static class Sample extends Model {
        Long id;
        boolean flag;
        byte tiny;
        Short small;
        int medium;
        Long big;
        Float single;
        Double wide;
        Character letter;
        String text;

        @Column(precision = 15, scale = 4)
        BigDecimal amount;

        BigInteger whole;
        byte[] bytes;
        UUID token;

        @Column(definition = "varchar(36)")
        UUID spelt;

        Mood mood;
        LocalDate onDate;
        LocalTime atTime;
        LocalDateTime wall;
        Instant moment;
        OffsetDateTime withOffset;
        ZonedDateTime zoned;
        Duration lasts;
        Period spans;
        Year inYear;
        YearMonth inMonth;
        MonthDay birthday;
        OffsetTime opens;
        ZoneId area;
        Money price;

        @Convert(Salted.class)
        String secret;

        @Json
        Address address;

        @Json
        Map<String, List<Address>> nested;
    }

    private final Random random = new Random(1582);

    @ParameterizedTest
    @CsvSource({"Europe/London, Pacific/Kiritimati", "America/St_Johns, Europe/London"})
    void whatOneZoneWritesAnotherReadsAndFinds(String writing, String reading) {
        TimeZone original = TimeZone.getDefault();
        afterwards(() -> TimeZone.setDefault(original));
        dropAfterwards("sample");
        startIn(writing);
        models.query(Sample.class);
        context.getBean(Schemas.class).createTables();
        List<Sample> samples = IntStream.range(0, 40).mapToObj(this::sample).toList();
        List<Map<String, Object>> given =
                samples.stream().map(sample -> sample.toMap()).toList();
        models.saveAll(samples);

        startIn(reading);
        List<Sample> loaded = models.query(Sample.class).orderBy("id").list();
        assertThat(context.getBean(Schemas.class).validate()).isEmpty();
        for (int i = 0; i < samples.size(); i++) {
            given.get(i).put("id", samples.get(i).id);
            assertThat(loaded.get(i).toMap()).containsExactlyEntriesOf(given.get(i));
            assertThat(loaded.get(i).isDirty()).isFalse();
            Query<Sample> same = models.query(Sample.class);
            for (Map.Entry<String, Object> value : given.get(i).entrySet()) {
                same = value.getKey().equals("secret")
                        ? same
                        : same.where(value.getKey()).is(value.getValue());
            }
            assertThat(same.count()).as("%s", given.get(i)).isOne();
        }
        assertThat(serializedCopy(loaded.get(0)
                                .set("price", null)
                                .set("address", null)
                                .set("nested", null))
                        .toMap())
                .containsEntry("moment", loaded.get(0).moment);
    }

    private void startIn(String zone) {
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        restart(List.of(MoneyConverter.class, Salted.class));
    }

    private Sample sample(int number) {
        Sample sample = new Sample();
        if (number == 1) {
            return sample;
        }
        // The first falls into the hour that London skips in spring, the third into the days that 1582 lacks.
        Instant moment = number == 0
                ? Instant.parse("2025-03-30T01:30:00Z")
                : number == 2
                        ? Instant.parse("1582-10-10T12:00:00Z")
                        : Instant.ofEpochSecond(
                                random.nextLong(-30_000_000_000L, 250_000_000_000L), random.nextInt(1_000_000) * 1000L);
        OffsetDateTime utc = moment.atOffset(ZoneOffset.UTC);
        sample.flag = random.nextBoolean();
        sample.tiny = (byte) random.nextInt();
        sample.small = (short) random.nextInt();
        sample.medium = random.nextInt();
        sample.big = number == 0 ? Long.MIN_VALUE : random.nextLong();
        sample.single = random.nextFloat() * 1e9f;
        sample.wide = random.nextGaussian() * Math.pow(10, random.nextInt(-20, 20));
        sample.letter = (char) random.nextInt(' ', 0x24f);
        sample.text = random.ints(random.nextInt(20), 0, 9)
                .mapToObj(List.of("'", "\"", "\\", "%", "\n", "é", "😀", " ", "?")::get)
                .collect(Collectors.joining());
        sample.amount = BigDecimal.valueOf(random.nextLong(-99_999_999_999_999L, 99_999_999_999_999L), 4);
        sample.whole = BigInteger.valueOf(random.nextLong());
        sample.bytes = new byte[random.nextInt(9)];
        random.nextBytes(sample.bytes);
        sample.token = new UUID(random.nextLong(), random.nextLong());
        sample.spelt = sample.token;
        sample.mood = Mood.values()[random.nextInt(2)];
        sample.onDate = utc.toLocalDate();
        sample.atTime = utc.toLocalTime();
        sample.wall = utc.toLocalDateTime();
        sample.moment = moment;
        sample.withOffset = utc;
        sample.zoned = utc.toZonedDateTime();
        sample.lasts = Duration.ofNanos(random.nextLong());
        sample.spans = Period.of(1, random.nextInt(12), -3);
        sample.inYear = Year.from(utc);
        sample.inMonth = YearMonth.from(utc);
        sample.birthday = MonthDay.from(utc);
        sample.opens = utc.toOffsetTime().withOffsetSameLocal(ZoneOffset.ofHours(2));
        sample.area = ZoneId.of("Asia/Kolkata");
        sample.price = new Money(random.nextLong());
        sample.secret = sample.text;
        sample.address = new Address(sample.text, List.of(number), moment);
        sample.nested = Map.of("k", List.of(sample.address));
        return sample;
    }
}
