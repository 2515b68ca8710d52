package dev.modelorm.core;

import static dev.modelorm.query.Condition.that;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Column;
import dev.modelorm.model.Id;
import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import dev.modelorm.query.Query;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;

class ConditionsTest extends EngineTest {

    @Table(name = "user")
    static class User extends Model {
        @Id
        String key;

        Integer order;
        String value;

        @Column(name = "prénom usuel")
        String given;
    }

    private Query<Person> people;

    @BeforeEach
    void createPeople() {
        tables(Person.TABLE);
        models.saveAll(List.of(
                new Person("Ann", 30), new Person("Bob", 30), new Person("Cy", null), new Person("5%_\\!*", 5)));
        people = models.query(Person.class);
    }

    private static List<String> names(Query<Person> query) {
        return query.orderBy("id").list().stream().map(Person::getName).toList();
    }

    @Test
    void compares() {
        assertThat(names(people.where(Person::getAge).is(null))).containsExactly("Cy");
        assertThat(names(people.where(Person::getAge)
                        .between(6, 30)
                        .where(Person::getName)
                        .isNot("Ann")))
                .containsExactly("Bob");
        assertThat(names(people.where("age")
                        .atLeast("30")
                        .where(that(Person::getName)
                                .is("Cy")
                                .or(that(Person::getName).is("Ann")))))
                .containsExactly("Ann");
        assertThat(names(people.where(that(Person::getAge).lessThan(30).not()))).containsExactly("Ann", "Bob");
    }

    @Test
    void listsMayBeEmptyOrHoldNull() {
        assertThat(people.where(Person::getAge).in(List.of()).count()).isZero();
        assertThat(people.where(Person::getAge).notIn(List.of()).count()).isEqualTo(4);
        assertThat(names(people.where(Person::getAge).in(Arrays.asList(5, null))))
                .containsExactly("Cy", "5%_\\!*");
        assertThat(names(people.where(Person::getAge).notIn(Arrays.asList(5, null))))
                .containsExactly("Ann", "Bob");
    }

    @Test
    void takesThreeHundredThousandKeys() {
        List<Integer> keys = IntStream.range(0, 300_000).boxed().toList();
        Query<Person> query = people.where("id").in(keys).where(Person::getAge).is(30);
        assertThat(query.count()).isEqualTo(2);
        assertThat(query.orderByDesc(Person::getName).limit(1).list())
                .extracting(Person::getName)
                .containsExactly("Bob");
        assertThat(people.where("id").notIn(keys).exists()).isFalse();
        assertThat(models.findAll(Person.class, keys)).hasSize(4);
        assertThat(names(people.where(Person::getName)
                        .in(Stream.concat(keys.stream().limit(2000).map(key -> "\"'" + key), Stream.of("5%_\\!*"))
                                .toList())))
                .hasSize(1);
    }

    @Test
    void searchesTextLiterally() {
        for (String text : List.of("%", "_", "\\", "!", "*", "%_\\")) {
            assertThat(names(people.where(Person::getName).contains(text)))
                    .as(text)
                    .containsExactly("5%_\\!*");
        }
        assertThat(names(people.where(Person::getName).like("_ob"))).containsExactly("Bob");
        assertThat(names(people.where(Person::getName).containsIgnoringCase("aN")))
                .containsExactly("Ann");
        assertThat(people.where(Person::getName).startsWith("' or 1=1 --").exists())
                .isFalse();
        assertThat(names(people.where(Person::getName).endsWith("y"))).containsExactly("Cy");
    }

    @Test
    void pagesWithoutRepeatsOrGaps() {
        Query<Person> thirty = people.where(Person::getAge).is(30).orderBy(Person::getAge);
        assertThat(thirty.first().orElseThrow().name).isEqualTo("Ann");
        assertThat(thirty.last().orElseThrow().name).isEqualTo("Bob");
        assertThat(statements(() -> thirty.page(PageRequest.of(1, 1))).get(0))
                .contains("order by person.age, person.id");
        assertThat(people.page(PageRequest.of(1, 3)).getTotalElements()).isEqualTo(4);
        assertThat(names(people.offset(3))).hasSize(1);
        assertThat(people.limit(3).offset(2).count()).isEqualTo(2);
        assertThat(people.orderBy(Sort.by(Sort.Order.asc("age").nullsLast()))
                        .last()
                        .orElseThrow()
                        .name)
                .isEqualTo("Cy");
        assertThatThrownBy(thirty::one).isInstanceOf(IncorrectResultSizeDataAccessException.class);
    }

    @Test
    void refusesUnknownNamesBeforeAnySql() {
        assertThat(statements(() -> {
                    assertThatThrownBy(() -> people.where("nmae").is("x").list())
                            .isInstanceOf(UnknownPropertyException.class)
                            .hasMessageContaining("Did you mean 'name'?");
                    assertThatThrownBy(() -> people.page(PageRequest.of(0, 1, Sort.by("age; drop table person"))))
                            .isInstanceOf(UnknownPropertyException.class);
                    assertThatThrownBy(() -> people.where((Person one) -> one.name.trim()))
                            .hasMessageContaining("getter");
                }))
                .isEmpty();
    }

    @Test
    void quotesReservedWordsAndOddNames() {
        tables(
                "\"user\"(\"key\" varchar(9) primary key, \"order\" int, \"value\" varchar(9), \"prénom usuel\" varchar(9))");
        models.create(User.class, Map.of("key", "k", "order", 1, "given", "Zoé"))
                .set("value", "v")
                .save();
        assertThat(models.query(User.class)
                        .where("order")
                        .is(1)
                        .orderBy("value")
                        .one()
                        .orElseThrow()
                        .given)
                .isEqualTo("Zoé");
    }

    @Test
    void longListsOfEveryKindMatchManyRows() {
        tables("item(id {id}, word varchar(20), at_time {time}, raw {bytes}, amount decimal(8,2))");
        List<Map<String, Object>> rows = IntStream.range(0, 3000)
                .mapToObj(i -> Map.<String, Object>of(
                        "word",
                        "ü😀 " + i,
                        "at_time",
                        LocalDateTime.of(2020, 1, 1, 0, 0).plusSeconds(i),
                        "raw",
                        new byte[] {(byte) i, (byte) (i >> 8)},
                        "amount",
                        BigDecimal.valueOf(i, 2)))
                .toList();
        models.saveAll(
                rows.stream().map(row -> database.newRow("item").fill(row)).toList());
        for (String column : rows.get(0).keySet()) {
            assertThat(database.table("item")
                            .where(column)
                            .in(rows.stream()
                                    .skip(500)
                                    .map(row -> row.get(column))
                                    .toList())
                            .count())
                    .as(column)
                    .isEqualTo(2500);
        }
    }
}
