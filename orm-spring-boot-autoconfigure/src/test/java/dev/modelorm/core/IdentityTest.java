package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.transaction.TransactionDefinition;

class IdentityTest extends EngineTest {

    static class Touchy extends Model {
        Long id;

        @Override
        public boolean equals(Object other) {
            throw new AssertionError("equals");
        }

        @Override
        public int hashCode() {
            throw new AssertionError("hashCode");
        }
    }

    private long id;

    @BeforeEach
    void createPerson() {
        tables(Person.TABLE);
        id = models.save(new Person("Ann", 30)).id;
    }

    @Test
    void oneRowIsOneInstanceByAnyRoute() {
        models.inScope(() -> {
            Person ann = models.get(Person.class, id);
            assertThat(statements(() -> {
                        assertThat(models.get(Person.class, (int) id)).isSameAs(ann);
                        assertThat(models.get(Person.class, String.valueOf(id))).isSameAs(ann);
                        assertThat(models.findAll(Person.class, List.of(id, id)))
                                .containsExactly(ann);
                    }))
                    .isEmpty();
            assertThat(models.query(Person.class).list()).containsExactly(ann);
            models.clear();
            assertThat(models.get(Person.class, id)).isNotSameAs(ann);
        });
    }

    @Test
    void aScopeIsABlockATransactionOrOneCall() {
        assertThat(models.get(Person.class, id)).isNotSameAs(models.get(Person.class, id));
        Person first = transaction(TransactionDefinition.PROPAGATION_REQUIRED).execute(status -> {
            Person ann = models.get(Person.class, id);
            assertThat(models.get(Person.class, id)).isSameAs(ann);
            return ann;
        });
        assertThat(database.transaction(() -> models.get(Person.class, id))).isNotSameAs(first);
        models.inScope(() -> {
            Person mine = models.get(Person.class, id);
            inParallel(1, thread -> assertThat(models.get(Person.class, id)).isNotSameAs(mine));
        });
    }

    @Test
    void neverAsksAModelForEqualsOrHashCode() {
        tables("touchy(id {id})");
        database.transaction(() -> {
            List<Touchy> saved = models.saveAll(List.of(new Touchy(), new Touchy()));
            assertThat(models.findAll(Touchy.class, List.of(saved.get(1).id, -1, saved.get(0).id))
                            .get(0))
                    .isSameAs(saved.get(1));
            saved.get(0).delete();
            assertThat(models.query(Touchy.class).list().size()).isOne();
        });
    }

    @Test
    void aQueryRefreshesAKnownRowAndKeepsEditsWithTheirVersion() {
        models.inScope(() -> {
            Person ann = models.get(Person.class, id);
            ann.name = "Anna";
            sql("update person set age = 31, version = 1");
            assertThat(models.query(Person.class).list()).containsExactly(ann);
            assertThat(ann.toMap("name", "age", "version").values()).containsExactly("Anna", 31, 0);
            assertThatThrownBy(ann::save).isInstanceOf(OptimisticLockingFailureException.class);
        });
    }

    @Test
    void aTransactionReadsAgainWhatWasReadBeforeIt() {
        models.inScope(() -> {
            Person ann = models.get(Person.class, id);
            sql("update person set age = 31");
            database.transaction(() -> {
                assertThat(statements(() -> {
                            assertThat(models.get(Person.class, id)).isSameAs(ann);
                            assertThat(models.get(Person.class, id).age).isEqualTo(31);
                        }))
                        .hasSize(1);
                assertThat(statements(
                                () -> models.query(Person.class).forUpdate().list()))
                        .hasSize(1);
            });
        });
    }

    @Test
    void readsAreFreshAfterExecuteAndEditsCanStillBeSaved() {
        models.inScope(() -> {
            Person ann = models.get(Person.class, id);
            ann.name = "Anna";
            assertThat(database.execute("update person set age = :age", Map.of("age", 50)))
                    .isOne();
            assertThat(models.get(Person.class, id).age).isEqualTo(50);
            ann.save();
        });
        assertThat(stored("select name, age from person")).containsExactly("Anna 50");
    }

    @Test
    void survivesSerializationWithItsEdits() {
        Person ann = models.get(Person.class, id);
        ann.name = "Anna";
        Person copy = serializedCopy(ann);
        assertThat(copy.changedProperties()).containsExactly("name");
        assertThatThrownBy(copy::save).hasMessageContaining("attach");
        models.attach(copy).save();
        assertThat(stored("select name, age from person")).containsExactly("Anna 30");
    }

    @Test
    void explainsAKeyThatFindsNothing() {
        assertThatThrownBy(() -> models.get(Person.class, 999))
                .isInstanceOf(ModelNotFoundException.class)
                .hasMessage("Person 999 was not found.");
        assertThatThrownBy(() -> models.find(Person.class, "abc"))
                .isInstanceOf(InvalidValueException.class)
                .hasMessageContaining("Person.id");
        assertThat(models.find(Person.class, id + ".5")).isEmpty();
    }
}
