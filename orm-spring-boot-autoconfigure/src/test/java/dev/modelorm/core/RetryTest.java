package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.TransactionOptions;
import dev.modelorm.harness.EngineTest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.transaction.annotation.Isolation;

class RetryTest extends EngineTest {

    private static final TransactionOptions RETRYING =
            TransactionOptions.defaults().retries(20).backOff(Duration.ofMillis(2));

    private List<Person> pair;

    @BeforeEach
    void createPair() {
        tables(Person.TABLE);
        pair = models.saveAll(List.of(new Person("A", 0), new Person("B", 0)));
    }

    @Test
    void aDeadlockIsRetriedAndNoEditCountsTwice() {
        assumeTrue(engine.locksRows());
        List<Person> own = models.saveAll(List.of(new Person("C", 0), new Person("D", 0)));
        CountDownLatch bothHoldOne = new CountDownLatch(2);
        AtomicInteger attempts = new AtomicInteger();
        inParallel(
                2,
                thread -> models.inScope(() -> {
                    Person readBefore = models.get(Person.class, own.get(thread).id);
                    readBefore.name = "edited before";
                    database.transaction(RETRYING, () -> {
                        attempts.incrementAndGet();
                        readBefore.age++;
                        readBefore.save();
                        increment(pair.get(thread));
                        bothHoldOne.countDown();
                        assertThatCode(() -> assertThat(bothHoldOne.await(20, TimeUnit.SECONDS))
                                        .isTrue())
                                .doesNotThrowAnyException();
                        increment(pair.get(1 - thread));
                    });
                }));
        assertThat(attempts.get()).isGreaterThan(2);
        assertThat(stored("select name, age from person order by id"))
                .containsExactly("A 2", "B 2", "edited before 1", "edited before 1");
    }

    @Test
    void serializableWorkIsRetriedUntilEachIncrementIsStored() {
        inParallel(
                4,
                thread -> IntStream.range(0, 5)
                        .forEach(round -> database.transaction(RETRYING.isolation(Isolation.SERIALIZABLE), () -> {
                            Person counter = models.get(Person.class, pair.get(0).id);
                            counter.age++;
                            counter.save();
                        })));
        assertThat(stored("select age from person order by id")).containsExactly("20", "0");
    }

    @Test
    void otherFailuresAreNotRetriedAndOptionsAreNeverIgnored() {
        AtomicInteger attempts = new AtomicInteger();
        assertThatThrownBy(() -> database.transaction(RETRYING, () -> {
                    attempts.incrementAndGet();
                    database.execute("update person set name = null");
                }))
                .isInstanceOf(DataIntegrityViolationException.class);
        assertThat(attempts).hasValue(1);
        assertThatThrownBy(() -> database.transaction(RETRYING.readOnly(), () -> models.save(new Person("X"))))
                .hasMessageContaining("read-only");
        assertThatThrownBy(() -> database.transaction(
                        () -> database.transaction(RETRYING.readOnly(), () -> models.save(new Person("X")))))
                .hasMessageContaining("read-only");
        assertThatThrownBy(() -> database.transaction(
                        () -> database.transaction(RETRYING.isolation(Isolation.READ_UNCOMMITTED), () -> {})))
                .hasMessageContaining("another isolation");
    }

    private void increment(Person person) {
        Person locked = models.query(Person.class)
                .where("id")
                .is(person.id)
                .forUpdate()
                .one()
                .orElseThrow();
        locked.age++;
        locked.save();
    }
}
