package dev.modelorm.core;

import static dev.modelorm.query.Condition.that;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.query.Condition;
import dev.modelorm.query.Operand;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Random condition trees, on each engine and in memory with SQL's three truth values. */
class RandomConditionsTest extends EngineTest {

    private static final List<Integer> AGES = Arrays.asList(null, -1, 0, 1, 2);
    private static final List<String> EMAILS = Arrays.asList(null, "", "a", "ab", "b%", "b_a");

    /** A null answer is SQL's unknown. */
    private record Case(Condition<Person> condition, Function<Person, Boolean> answer, String text) {}

    @Test
    void agreeWithAnEvaluationInMemory() {
        tables("person(id {id}, name varchar(20), email varchar(9), age int, version int)");
        List<Person> people = models.saveAll(AGES.stream()
                .flatMap(age -> EMAILS.stream().map(email -> (Person) new Person("p", age).set("email", email)))
                .toList());
        Random random = new Random(20250330);
        for (int i = 0; i < 400; i++) {
            Case tree = tree(random, 4);
            assertThat(models.query(Person.class)
                            .where(tree.condition())
                            .orderBy("id")
                            .pluck("id"))
                    .as(tree.text())
                    .isEqualTo(people.stream()
                            .filter(person -> Objects.equals(tree.answer().apply(person), true))
                            .map(person -> person.id)
                            .toList());
        }
    }

    private static Case tree(Random random, int depth) {
        int kind = depth == 0 ? 3 : random.nextInt(4);
        if (kind == 3) {
            return leaf(random);
        }
        Case left = tree(random, depth - 1);
        if (kind == 2) {
            return new Case(left.condition().not(), person -> not(left.answer().apply(person)), "not " + left.text());
        }
        Case right = tree(random, depth - 1);
        boolean decisive = kind == 1;
        return new Case(
                decisive
                        ? left.condition().or(right.condition())
                        : left.condition().and(right.condition()),
                person -> {
                    List<Boolean> both = Arrays.asList(
                            left.answer().apply(person), right.answer().apply(person));
                    return both.contains(decisive)
                            ? Boolean.valueOf(decisive)
                            : both.contains(null) ? null : Boolean.valueOf(!decisive);
                },
                "(" + left.text() + (decisive ? " or " : " and ") + right.text() + ")");
    }

    private static Case leaf(Random random) {
        Operand<Integer, Condition<Person>> age = that(Person::getAge);
        Operand<Object, Condition<Person>> email = that("email");
        int number = random.nextInt(4) - 1;
        String text = List.of("a", "b", "%", "_", "").get(random.nextInt(5));
        List<Integer> some =
                AGES.stream().filter(unused -> random.nextInt(3) == 0).toList();
        Function<Person, Boolean> among = person -> (some.isEmpty() || some.contains(null))
                ? Boolean.valueOf(some.contains(person.age))
                : person.age == null ? null : Boolean.valueOf(some.contains(person.age));
        return switch (random.nextInt(10)) {
            case 0 -> new Case(age.is(number), ofAge(value -> value == number), "age = " + number);
            case 1 -> new Case(age.isNot(number), ofAge(value -> value != number), "age <> " + number);
            case 2 -> new Case(age.lessThan(number), ofAge(value -> value < number), "age < " + number);
            case 3 ->
                new Case(
                        age.notBetween(number, 1),
                        ofAge(value -> value < number || value > 1),
                        "age outside " + number + "..1");
            case 4 -> new Case(age.in(some), among, "age in " + some);
            case 5 -> new Case(age.notIn(some), person -> not(among.apply(person)), "age not in " + some);
            case 6 -> new Case(email.is(null), person -> person.email == null, "email is null");
            case 7 -> new Case(email.contains(text), ofEmail(value -> value.contains(text)), "email contains " + text);
            case 8 -> new Case(email.endsWith(text), ofEmail(value -> value.endsWith(text)), "email ends with " + text);
            default ->
                new Case(
                        Condition.matching(Map.of("age[>=]", number)),
                        ofAge(value -> value >= number),
                        "age >= " + number);
        };
    }

    private static Function<Person, Boolean> ofAge(IntPredicate test) {
        return person -> person.age == null ? null : test.test(person.age);
    }

    private static Function<Person, Boolean> ofEmail(Predicate<String> test) {
        return person -> person.email == null ? null : test.test(person.email);
    }

    private static Boolean not(Boolean answer) {
        return answer == null ? null : !answer;
    }
}
