package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.OptimisticLockingFailureException;

class UpsertTest extends EngineTest {

    private static Person person(String name, String email) {
        Person person = new Person(name);
        person.email = email;
        return person;
    }

    @BeforeEach
    void createTable() {
        tables(Person.TABLE);
    }

    @Test
    void insertsThenUpdatesAndTheNextReadIsFresh() {
        models.inScope(() -> {
            Person known = models.upsert(person("Ann", "a@x"), "email");
            Person again = models.upsert(person("Anna", "a@x"), "email");
            assertThat(List.of(again.id, again.version, again.isDirty())).containsExactly(known.id, 1, false);
            assertThat(models.get(Person.class, known.id))
                    .isSameAs(known)
                    .extracting(Person::getName)
                    .isEqualTo("Anna");

            Person byKey = person("Annie", null);
            byKey.id = known.id;
            models.upsert(byKey);
        });
        assertThat(stored("select name, email, version from person")).containsExactly("Annie null 2");
    }

    @Test
    void takesManyWithRepeatsAndRollsBackWhole() {
        models.save(person("Old", "a@x"));
        List<Person> people = List.of(person("A", "a@x"), person("B", "b@x"), person("B2", "b@x"), person("A2", "a@x"));
        rolledBack(() -> models.upsertAll(people, "email"));
        assertThat(people).allMatch(one -> one.isFresh() && one.id == null);
        models.upsertAll(people, "email");
        assertThat(stored("select name from person order by email")).containsExactly("A2", "B2");
    }

    @Test
    void aCollisionOnAnotherUniqueColumnFailsAndChangesNothing() {
        models.save(person("Ann", "a@x"));
        Person other = person("Thief", "a@x");
        other.id = 99L;
        assertThatThrownBy(() -> models.upsert(other)).isInstanceOf(DuplicateKeyException.class);
        assertThat(stored("select name from person")).containsExactly("Ann");
    }

    @Test
    void concurrentCallsLeaveOneRow() {
        CyclicBarrier together = new CyclicBarrier(6);
        inParallel(6, thread -> {
            for (int round = 0; round < 10; round++) {
                assertThatCode(() -> together.await(20, TimeUnit.SECONDS)).doesNotThrowAnyException();
                models.upsert(person("T" + thread, round + "@x"), "email");
            }
        });
        assertThat(stored("select version from person")).hasSize(10).containsOnly("5");
    }

    @Test
    void aVersionSetByHandMustMatch() {
        models.save(person("Ann", "a@x"));
        assertThatThrownBy(() -> models.upsert(person("Stale", "a@x").set("version", 3), "email"))
                .isInstanceOf(OptimisticLockingFailureException.class);
    }
}
