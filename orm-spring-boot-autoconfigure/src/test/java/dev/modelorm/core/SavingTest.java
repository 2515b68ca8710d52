package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.modelorm.ModelDescription;
import dev.modelorm.error.ReadOnlyModelException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestClock;
import dev.modelorm.model.DatabaseDefault;
import dev.modelorm.model.Id;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.Table;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.OptimisticLockingFailureException;

class SavingTest extends EngineTest {

    static class Tag extends Model {
        @Id
        String code;

        String label;
    }

    static class Token extends Model {
        UUID id;
        byte[] secret;
    }

    static class Seat extends Model {
        @Id
        int line;

        @Id
        int place;

        String guest;
    }

    static class Stock extends Model {
        Long id;

        @DatabaseDefault
        Integer amount;

        @DatabaseDefault
        String unit;

        BigDecimal price;

        @Stamp(Stamp.On.CREATE)
        Instant createdAt;

        @Stamp
        LocalDateTime updatedAt;

        @Stamp
        LocalDate touchedOn;

        @Stamp(Stamp.On.DATABASE)
        Instant arrivedAt;
    }

    @Table(name = "person", readOnly = true)
    static class PersonView extends Model {
        Long id;
        String name;
    }

    @BeforeEach
    void createTables() {
        tables(Person.TABLE, "tag(code varchar(36) primary key, label varchar(20))");
    }

    private void stockTable() {
        tables(
                "stock(id {id}, amount int default 7, unit varchar(5) default 'kg', price decimal(8,2), created_at {time},"
                        + " updated_at {time}, touched_on date, arrived_at {time} default {now})");
    }

    @Test
    void insertsThenUpdatesOnlyWhatChanged() {
        Person ann = models.save(new Person("Ann", 30));
        assertThat(ann.id).isNotNull();
        assertThat(ann.isFresh()).isFalse();
        assertThat(statements(ann::save)).isEmpty();

        ann.age = null;
        assertThat(ann.changedProperties()).containsExactly("age");
        assertThat(statements(ann::save))
                .containsExactly("update person set age = ?, version = ? where person.id = ? and person.version = ?");
        assertThat(stored("select name, age, version from person")).containsExactly("Ann null 1");
    }

    @Test
    void updatesSomePropertiesAndUndoesOrReloadsTheRest() {
        Person ann = models.save(new Person("Ann", 30));
        ann.name = "Anna";
        ann.age = 31;
        ann.email = "a@example.com";
        ann.update("age");
        assertThat(stored("select name, age from person")).containsExactly("Ann 31");
        ann.undo("email");
        assertThat(ann.changedProperties()).containsExactly("name");

        sql("update person set age = 40");
        ann.reload();
        assertThat(ann.toMap("name", "age")).containsExactly(entry("name", "Ann"), entry("age", 40));
        assertThat(ann.isDirty()).isFalse();
    }

    @Test
    void equalsAFreshLoadAfterEachSave() {
        stockTable();
        Stock stock = new Stock();
        stock.price = new BigDecimal("1.005");
        models.save(stock);
        assertThat(stock.toMap())
                .containsEntry("amount", 7)
                .containsEntry("unit", "kg")
                .isEqualTo(models.get(Stock.class, stock.id).toMap());
        assertThat(stock.arrivedAt)
                .isCloseTo(database.now(), within(1, ChronoUnit.MINUTES))
                .isCloseTo(Instant.now(), within(5, ChronoUnit.MINUTES));

        clock.advance(Duration.ofDays(1));
        stock.setExpression("amount", "amount - ?", 2).save();
        assertThat(stock.amount).isEqualTo(5);
        assertThat(stock.touchedOn).isEqualTo(LocalDate.of(2025, 3, 31));
        assertThat(stock.createdAt).isCloseTo(TestClock.START, within(1, ChronoUnit.MICROS));
        assertThat(stock.toMap()).isEqualTo(models.get(Stock.class, stock.id).toMap());

        stock.price = new BigDecimal("1.0100");
        assertThat(stock.isDirty()).isFalse();
    }

    @Test
    void keepsAStampSetByHand() {
        stockTable();
        Stock stock = new Stock();
        stock.createdAt = Instant.parse("2001-01-01T00:00:00Z");
        models.save(stock);
        stock.updatedAt = LocalDateTime.of(2002, 2, 2, 0, 0);
        stock.save();
        assertThat(models.get(Stock.class, stock.id)
                        .toMap("createdAt", "updatedAt")
                        .values())
                .containsExactly(Instant.parse("2001-01-01T00:00:00Z"), LocalDateTime.of(2002, 2, 2, 0, 0));
    }

    @Test
    void generatesUuidsAndNoticesEditsInsideBytes() {
        tables("token(id {uuid} primary key, secret {bytes})");
        Token token = new Token();
        token.secret = new byte[] {1, 2};
        models.save(token).secret[1] = 9;
        token.save();
        assertThat(models.get(Token.class, token.id.toString()).secret).containsExactly(1, 9);
        assertThat(models.save(new Tag()).code).hasSize(36);
    }

    @Test
    void movesARowToItsChangedKey() {
        tables("seat(line int, place int, guest varchar(20), primary key (line, place))");
        models.inScope(() -> {
            Seat seat = models.create(Seat.class, Map.of("line", 1, "place", 2, "guest", "Ann"));
            seat.place = 3;
            seat.save();
            assertThat(seat.primaryKey()).isEqualTo(Key.of(1, 3));
            assertThat(models.find(Seat.class, Key.of(1, 2))).isEmpty();
            assertThat(models.get(Seat.class, Key.of("1", 3L))).isSameAs(seat);
        });
        assertThat(stored("select * from seat")).containsExactly("1 3 Ann");
    }

    @Test
    void refusesAStaleVersionAndAGoneRow() {
        Person ann = models.save(new Person("Ann"));
        models.get(Person.class, ann.id).set("age", 1).save();
        ann.name = "Anna";
        assertThatThrownBy(ann::save)
                .isInstanceOf(OptimisticLockingFailureException.class)
                .hasMessageContaining("Person " + ann.id);
        assertThat(ann.version).isZero();
        assertThatThrownBy(ann::delete).isInstanceOf(OptimisticLockingFailureException.class);

        Tag tag = models.create(Tag.class, Map.of("code", "a"));
        sql("delete from tag");
        assertThatThrownBy(() -> tag.set("label", "x").save()).isInstanceOf(OptimisticLockingFailureException.class);
    }

    @Test
    void isRightWhateverTheDriverCounts() {
        if (engine.isMysqlFamily()) {
            restart(
                    List.of(),
                    "orm.databases.default.options.useAffectedRows=true",
                    "orm.databases.default.options.rewriteBatchedStatements=true",
                    "orm.databases.default.options.useBulkStmts=true");
        }
        List<Tag> tags = IntStream.range(0, 6)
                .mapToObj(i -> models.create(Tag.class, Map.of("code", "t" + i)))
                .toList();
        sql("update tag set label = 'same'");
        tags.forEach(tag -> tag.label = "same");
        tags.get(0).save();
        models.saveAll(tags);

        sql("delete from tag where code = 't4'");
        tags.forEach(tag -> tag.label = "new");
        assertThatThrownBy(() -> models.saveAll(tags)).isInstanceOf(OptimisticLockingFailureException.class);
        assertThat(stored("select distinct label from tag")).containsExactly("same");
        assertThat(tags).allMatch(Model::isDirty);
    }

    @Test
    void givesEachModelOfABatchItsOwnKey() {
        List<Person> people =
                IntStream.range(0, 700).mapToObj(i -> new Person("p" + i)).toList();
        List<String> sent = statements(() -> models.saveAll(people));
        assertThat(stored("select id, name from person"))
                .containsExactlyInAnyOrderElementsOf(
                        people.stream().map(one -> one.id + " " + one.name).toList());
        assertThat(Set.copyOf(sent)).hasSizeLessThan(10);
    }

    @Test
    void takesBackEveryPartOfALongBatchWhenItsLastRowFails() {
        List<Person> people =
                IntStream.range(0, 4100).mapToObj(i -> new Person("p" + i)).toList();
        people.get(0).email = "same@example.com";
        people.get(4099).email = "same@example.com";
        database.transaction(() -> {
            assertThatThrownBy(() -> models.saveAll(people)).isInstanceOf(DuplicateKeyException.class);
            assertThat(people).allMatch(one -> one.isFresh() && one.id == null);
            assertThat(stored("select count(*) from person")).containsExactly("0");
            people.get(4099).email = null;
            models.saveAll(people);
        });
        assertThat(Set.copyOf(stored("select id, name from person")))
                .hasSize(4100)
                .isEqualTo(Set.copyOf(
                        people.stream().map(one -> one.id + " " + one.name).toList()));
    }

    @Test
    void storesABatchWholeOrNotAtAll() {
        List<Person> people = List.of(new Person("Ann"), new Person("Bob"), new Person("Cy"));
        people.get(0).email = "secret@example.com";
        people.get(2).email = "secret@example.com";
        database.transaction(() -> {
            assertThatThrownBy(() -> models.saveAll(people))
                    .isInstanceOf(DuplicateKeyException.class)
                    .hasMessageContaining("Person.email")
                    .satisfies(e -> assertThat(trace(e)).doesNotContain("secret@"));
            assertThat(people).allMatch(one -> one.isFresh() && one.id == null);
            people.get(2).email = null;
            models.saveAll(people);
        });
        assertThat(stored("select name from person order by id")).containsExactly("Ann", "Bob", "Cy");
    }

    @Test
    void namesThePropertyThatTheDatabaseRefuses() {
        assertThatThrownBy(() -> models.save(new Person()))
                .isInstanceOf(DataIntegrityViolationException.class)
                .hasMessageContaining("name");
        if (engine.checksLengths()) {
            assertThatThrownBy(() -> models.save(new Person("confidential".repeat(3))))
                    .isInstanceOf(DataIntegrityViolationException.class)
                    .hasMessageContaining("Person.name")
                    .satisfies(e -> assertThat(trace(e)).doesNotContain("confidential"));
        }
        assertThat(stored("select id from person")).isEmpty();
    }

    @Test
    void readOnlyModelsRefuseEveryWrite() {
        PersonView view = models.get(PersonView.class, models.save(new Person("Ann")).id);
        for (Runnable write : List.<Runnable>of(
                () -> view.set("name", "x"),
                view::save,
                () -> view.update("name"),
                view::delete,
                view::undelete,
                view::forceDelete)) {
            assertThatThrownBy(write::run).isInstanceOf(ReadOnlyModelException.class);
        }
    }

    @Test
    void describesAModel() {
        ModelDescription person = models.describe(Person.class);
        assertThat(person.columns()).containsExactly("id", "name", "email", "age", "version");
        assertThat(person.required()).containsExactly("name");
        assertThat(person.key()).containsExactly("id");
    }

    private static String trace(Throwable failure) {
        StringWriter text = new StringWriter();
        failure.printStackTrace(new PrintWriter(text));
        return text.toString();
    }

    @Test
    void matchesKeysToModelsThatAreAlikeOrThatATriggerChanges() {
        List<Person> alike = models.saveAll(IntStream.range(0, 150)
                .mapToObj(i -> new Person("p" + i % 2, i % 3))
                .toList());
        assertThat(stored("select id, name, age from person"))
                .containsExactlyInAnyOrderElementsOf(alike.stream()
                        .map(one -> one.id + " " + one.name + " " + one.age)
                        .toList());
        if (engine.isMysqlFamily()) {
            sql("delete from person");
            sql("create trigger shout before insert on person for each row set new.name = upper(new.name)");
            List<Person> changed = models.saveAll(IntStream.range(0, 150)
                    .mapToObj(i -> new Person("p" + i, i))
                    .toList());
            assertThat(stored("select id, age from person"))
                    .containsExactlyInAnyOrderElementsOf(
                            changed.stream().map(one -> one.id + " " + one.age).toList());
        }
    }
}
