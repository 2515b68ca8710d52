package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Column;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Table;
import dev.modelorm.query.Query;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Seeded nonsense for the parsers: each gives one of the library's own exceptions, or SQL with nothing of the input in it. */
class FuzzTest extends EngineTest {

    private static final List<String> PIECES = List.of(
            "name",
            "age",
            "person",
            "boss",
            "AND",
            "OR",
            "count(",
            "sum(",
            "distinct ",
            " as ",
            "*",
            ".",
            ",",
            "[",
            "]",
            "[>]",
            "[~]",
            "[<>]",
            "[!]",
            "#",
            "(",
            ")",
            "'",
            "\"",
            "`",
            "\\",
            "--",
            "/*",
            "*/",
            ";",
            "?",
            ":a",
            "::",
            "$$",
            " ",
            "\n",
            "\0",
            "é",
            "desc",
            "evil",
            "evil--");

    @Table(name = "person")
    static class Node extends Model {
        Long id;
        String name;
        Integer age;

        @Column(name = "version")
        final Ref<Node> boss = Ref.empty();
    }

    private final Random random = new Random(99);

    private String nonsense() {
        return random.ints(random.nextInt(1, 6), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    }

    private static void assertHarmless(String input, Supplier<String> sql, Consumer<String> check) {
        String text;
        try {
            text = sql.get();
        } catch (RuntimeException e) {
            assertThat(e.getClass().getPackageName())
                    .as("%s gave %s", input, e)
                    .isEqualTo(InvalidQueryException.class.getPackageName());
            return;
        }
        check.accept(text);
    }

    @Test
    void aNameNeverBecomesSql() {
        tables(Person.TABLE);
        Query<Node> nodes = models.query(Node.class);
        List<Function<String, Query<Node>>> uses = List.of(
                name -> nodes.where(Map.of(name, 1)),
                name -> nodes.where(Map.of(name, true)),
                name -> nodes.where(name).isNull(),
                name -> name.isBlank() ? nodes : nodes.orderBy(name),
                nodes::with,
                nodes::has,
                nodes::only,
                nodes::groupBy,
                nodes::join,
                nodes::select,
                nodes::as,
                name -> nodes.groupBy("age").having(name).is(1),
                name -> nodes.where("age").comparedWith(name, "id"));
        AtomicInteger accepted = new AtomicInteger();
        for (int i = 0; i < 6000; i++) {
            String input = nonsense();
            Function<String, Query<Node>> use = uses.get(i % uses.size());
            assertHarmless(input, () -> use.apply(input).toSql(), sql -> {
                accepted.incrementAndGet();
                assertThat(sql.replaceAll("([\"`])\\w+\\1", "").replace("ESCAPE '!'", ""))
                        .as(input)
                        .matches("[A-Z\\d ,.()?=<>*]*")
                        .doesNotContainIgnoringCase("evil");
            });
        }
        assertThat(accepted.get()).isGreaterThan(30);
    }

    @Test
    void rawSqlKeepsItsArgumentsBoundAndStaysInItsBrackets() {
        tables(Person.TABLE);
        for (int i = 0; i < 6000; i++) {
            String input = nonsense();
            Object[] args = i % 3 == 0 ? new Object[0] : new Object[] {i % 3 == 1 ? "secret" : Map.of("a", "secret")};
            assertHarmless(
                    input,
                    () -> models.query(Node.class).whereRaw(input, args).toSql(),
                    sql -> assertThat(sql).as(input).doesNotContain("secret").endsWith(")"));
        }
    }
}
