package dev.modelorm.legacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.harness.TestClock;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.EpochMillis;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Id;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ordinal;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Stamp;
import dev.modelorm.query.Query;
import dev.modelorm.schema.Schemas;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Date;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;

/** Values that the database's own tools wrote into its own types. */
class NativeTypesTest extends LegacyTest {

    enum Size {
        SMALL,
        MEDIUM,
        LARGE
    }

    static class Parcel extends Model {
        Long id;
        Size size;
    }

    @Test
    void anEnumMatchesLabelsInAnotherCaseAndKeepsTheirOrder() {
        assumeTrue(engine != TestEngine.SQLITE);
        String labels = "enum('small', 'medium', 'large')";
        if (engine == TestEngine.POSTGRESQL) {
            create("type parcel_size", "as " + labels);
        }
        tables("parcel(id {id}, size " + (engine == TestEngine.POSTGRESQL ? "parcel_size" : labels) + ")");
        sql("insert into parcel (size) values ('large'), ('small')");
        models.create(Parcel.class, Map.of("size", Size.MEDIUM));
        Query<Parcel> parcels = models.query(Parcel.class);
        assertThat(stored("select size from parcel where id = 3")).containsExactly("medium");
        assertThat(scrolled(parcels.orderBy("size"))).containsExactly(2L, 3L, 1L);
        assertThat(parcels.where("size").greaterThan(Size.SMALL).count()).isEqualTo(2);
        assertThat(parcels.max("size")).contains(Size.LARGE);
        assertThatThrownBy(() -> database.newRow("parcel").set("size", "huge").save())
                .isInstanceOf(DataIntegrityViolationException.class)
                .hasMessageContaining("small, medium, large")
                .hasMessageMatching("(?i).*column 'size'.*");
    }

    static class Survey extends Model {
        Long id;
        boolean agreed;
        Integer stars;
    }

    @Test
    void aFlagOrANumberIsStoredAsItsLabelAndNotAsAPosition() {
        assumeTrue(engine.isMysqlFamily());
        tables("survey(id {id}, agreed enum('N', 'Y') not null, stars enum('0', '1', '2'))");
        models.create(Survey.class, Map.of("agreed", true, "stars", 2));
        assertThat(stored("select agreed, stars from survey")).containsExactly("Y 2");
        assertThat(models.query(Survey.class)
                        .where("agreed")
                        .is(true)
                        .where("stars")
                        .is(2)
                        .count())
                .isOne();
        assertThat(models.query(Survey.class).where("stars").in(List.of(7, 2)).count())
                .isOne();
    }

    static class Sensor extends Model {
        Long id;
        byte[] place;
        byte[] pins;
        Duration uptime;
        Float reading;
    }

    @Test
    void geometryBitsLongTimesAndFloatsLoadWhole() {
        assumeTrue(engine.isMysqlFamily());
        tables("sensor(id {id}, place geometry, pins bit(12), uptime time, reading float, level tinyint(1))");
        sql("insert into sensor values (1, point(8.5, -47.3), 2757, '-130:15:00', 48.856613, 4)");
        Sensor sensor = models.get(Sensor.class, 1);
        assertThat(HexFormat.of().withUpperCase().formatHex(sensor.place))
                .isEqualTo(stored("select hex(place) from sensor").get(0));
        assertThat(sensor.pins).containsExactly(0x0a, 0xc5);
        assertThat(sensor.uptime).isEqualTo(Duration.ofMinutes(-7815));
        assertThat(sensor.reading).isEqualTo(48.856613f);
        models.create(Sensor.class, Map.of("place", sensor.place));
        assertThat(stored("select st_astext(place) from sensor"))
                .containsOnly("POINT(8.5 -47.3)")
                .hasSize(2);
        assertThat(database.table("sensor")
                        .where("id")
                        .is(1)
                        .one()
                        .orElseThrow()
                        .toMap("place", "pins", "level"))
                .containsEntry("place", sensor.place)
                .containsEntry("pins", 2757)
                .containsEntry("level", 4);
    }

    static class Notice extends Model {
        Long id;
        LocalDateTime sentAt;
        LocalDate dueOn;
    }

    @Test
    void aZeroDateIsNullInModelsAndConditions() {
        assumeTrue(engine.isMysqlFamily());
        tables("notice(id {id}, sent_at datetime, due_on date)");
        sql("insert ignore into notice values (1, '2020-01-01', '2020-01-01'), (2, 0, 0), (3, null, null), (4, 0, 0)");
        Query<Notice> notices = models.query(Notice.class).orderBy("id");
        assertThat(models.get(Notice.class, 2).toMap("sentAt", "dueOn").values())
                .containsOnlyNulls();
        assertThat(notices.where("sentAt").isNull().pluck("id")).containsExactly(2L, 3L, 4L);
        assertThat(notices.where("dueOn").isNotNull().pluck("id")).containsExactly(1L);
        assertThat(notices.min("dueOn")).contains(LocalDate.of(2020, 1, 1));
        assertThat(scrolled(models.query(Notice.class).orderBy("sentAt"))).containsExactly(3L, 2L, 4L, 1L);
        assertThat(scrolled(models.query(Notice.class).orderByDesc("dueOn"))).containsExactly(1L, 2L, 4L, 3L);
        assertThat(notices.where("dueOn").lessThan(LocalDate.of(2021, 1, 1)).delete())
                .isOne();

        TestEngine.run(
                url + "&sessionVariables=sql_mode=NO_ENGINE_SUBSTITUTION",
                "insert into notice values (5, '1999-07-00', null)");
        assertThatThrownBy(() -> models.get(Notice.class, 5))
                .isInstanceOf(InvalidValueException.class)
                .hasMessageContainingAll("Notice.sentAt", "datetime", "key 5", "LocalDateTime");
    }

    static class Contract extends Model {
        Long id;
        Boolean signed;
        BigDecimal fee;
        Duration notice;
        Instant endsAt;
        String term;
        Set<Size> sizes;
    }

    @Test
    void domainsMoneyIntervalsInfinityAndRangesWork() {
        assumePostgres();
        create("schema office", "");
        sql("create domain office.\"Mark\" as boolean");
        sql("create domain office.tick as office.\"Mark\"");
        sql("create type office.size as enum('small', 'medium', 'large')");
        tables(
                "contract(id {id}, signed office.tick, fee money, notice interval, ends_at timestamptz, term daterange, sizes office.size[])");
        sql("insert into contract values (1, true, -1234.5, '2 days -01:00:00.5', 'infinity', null, '{large,small}')");
        Contract old = models.get(Contract.class, 1);
        assertThat(List.of(old.signed, old.fee, old.notice, old.endsAt, old.sizes))
                .containsExactly(
                        true,
                        new BigDecimal("-1234.50"),
                        Duration.ofHours(47).minusMillis(500),
                        Instant.MAX,
                        Set.of(Size.SMALL, Size.LARGE));
        assertThat(models.query(Contract.class)
                        .where("sizes")
                        .is(EnumSet.of(Size.SMALL, Size.LARGE))
                        .where("endsAt")
                        .is(Instant.MAX)
                        .sum("fee"))
                .isEqualByComparingTo("-1234.5");
        old.term = "[2025-01-01,2025-01-31]";
        assertThat(models.save(old).term).isEqualTo("[2025-01-01,2025-02-01)");
        assertThat(findings(Contract.class)).isEmpty();

        sql("update contract set notice = '1 month'");
        assertThatThrownBy(() -> models.get(Contract.class, 1))
                .hasMessageContainingAll("Contract.notice", "interval", "Period");
    }

    static class Port extends Model {
        @Id
        String code;

        @HasMany
        List<Ship> ships = new ArrayList<>();
    }

    static class Ship extends Model {
        Long id;
        final Ref<Port> port = Ref.empty();
    }

    private void assertShipsAndPortsMeet() {
        assertThat(models.query(Ship.class).list())
                .allMatch(ship -> ship.port.get() != null)
                .hasSize(3);
        assertThat(models.query(Port.class).orderBy("code").list())
                .extracting(port -> port.ships.size())
                .containsExactly(2, 1);
    }

    @Test
    void aPaddedKeyMeetsReferencesWithoutItsSpaces() {
        tables("port(code char(6) primary key)", "ship(id {id}, port_id varchar(6))");
        sql("insert into port values ('AMS'), ('RIX')");
        sql("insert into ship (port_id) values ('AMS'), ('AMS'), ('RIX')");
        assertShipsAndPortsMeet();
    }

    @Test
    void citextIgnoresCaseInKeysAndSearches() {
        assumePostgres();
        sql("create extension if not exists citext");
        tables("port(code citext primary key)", "ship(id {id}, port_id citext)");
        sql("insert into port values ('Ams'), ('Rix')");
        sql("insert into ship (port_id) values ('AMS'), ('Ams'), ('rix')");
        assertShipsAndPortsMeet();
        assertThat(models.query(Port.class).where("code").startsWith("aM").count())
                .isOne();
    }

    static class Timecard extends Model {
        Long id;

        @Ordinal
        Size size;

        @EpochMillis
        @Stamp(Stamp.On.CREATE)
        Instant madeAt;

        @Stamp
        Date savedAt;
    }

    @Test
    @SuppressWarnings("JavaUtilDate")
    void ordinalsMillisecondsAndOldDatesHaveTheirColumnsAndStamps() {
        restart(List.of());
        dropAfterwards("timecard");
        models.attach(new Timecard());
        context.getBean(Schemas.class).createTables();
        Timecard card = models.create(Timecard.class, Map.of("size", "large"));
        assertThat(stored("select size, made_at from timecard")).containsExactly("2 " + TestClock.START.toEpochMilli());
        assertThat(card.savedAt).isEqualTo(Date.from(TestClock.START));
        card.savedAt.setTime(0);
        assertThat(card.changedProperties()).containsExactly("savedAt");
        sql("update timecard set size = 3");
        assertThatThrownBy(card::reload).hasMessageContainingAll("Timecard.size", "0 to 2");
    }

    static class Misplaced extends Model {
        Long id;

        @Ordinal
        String size;
    }

    static class Undated extends Model {
        Long id;

        @EpochMillis
        Long at;
    }

    @Test
    void theAnnotationsAreRefusedOnOtherTypes() {
        assertThatThrownBy(() -> models.describe(Misplaced.class))
                .hasMessageContainingAll("Misplaced.size", "@Ordinal is for an enum");
        assertThatThrownBy(() -> models.describe(Undated.class))
                .hasMessageContainingAll("Undated.at", "@EpochMillis is for a time");
    }

    @Test
    void aBareTablesJsonColumnTakesAList() {
        assumeTrue(engine != TestEngine.SQLITE);
        tables("sounding(id {id}, depths {json})");

        database.newRow("sounding").set("depths", List.of(3, 5)).save();

        assertThat(database.table("sounding")
                        .one()
                        .orElseThrow()
                        .get("depths", List.class)
                        .toString())
                .isEqualTo("[3, 5]");
    }

    static class Flyer extends Model {
        Long id;

        @SoftDelete(SoftDelete.Mode.STAMP)
        LocalDateTime deletedAt;
    }

    @Test
    void aZeroDateIsNoDeletionWhateverTheColumnsDefault() {
        assumeTrue(engine.isMysqlFamily());
        tables("flyer(id {id}, deleted_at datetime)");
        sql("insert ignore into flyer (deleted_at) values ('2020-01-01'), ('0000-00-00'), (null)");

        assertThat(models.query(Flyer.class).orderBy("id").pluck("id")).containsExactly(2L, 3L);
    }
}
