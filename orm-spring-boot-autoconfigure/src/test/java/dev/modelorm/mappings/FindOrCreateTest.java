package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DuplicateKeyException;

class FindOrCreateTest extends MappingTest {

    static class Label extends Model {
        Long id;
        String name;
        String colour;

        @SoftDelete
        boolean deleted;

        @Override
        protected Object onColumnChange(String property, Object value) {
            return property.equals("name") && value instanceof String text ? text.strip() : value;
        }
    }

    @BeforeEach
    void createTable() {
        tables("label(id {id}, name varchar(9) unique, colour varchar(9), deleted boolean)");
    }

    private Label label(String name, String colour) {
        Label label = new Label();
        label.name = name;
        label.colour = colour;
        return models.findOrCreate(label, "name");
    }

    @Test
    void theRowThatMatchesIsTheScopesInstanceAndIsUntouched() {
        models.inScope(() -> {
            Label created = label("bug", "red");

            assertThat(writes(() -> assertThat(label(" bug ", "blue")).isSameAs(created)))
                    .isEmpty();
            assertThat(stored("select name, colour from label")).containsExactly("bug red");
        });
    }

    @Test
    void aNullMatchesANull() {
        assertThat(label(null, "red").id).isEqualTo(label(null, "blue").id);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void racingCallsAllGetTheOneRow(boolean inTransaction) {
        CyclicBarrier start = new CyclicBarrier(4);
        Set<String> seen = ConcurrentHashMap.newKeySet();

        inParallel(
                4,
                thread -> IntStream.range(0, 10).forEach(round -> {
                    assertThatCode(() -> start.await(1, TimeUnit.MINUTES)).doesNotThrowAnyException();
                    Runnable work = () -> {
                        Label label = label("n" + round, "new");
                        seen.add(round + " " + label.id);
                        label.set("colour", "c" + thread).save();
                    };
                    if (inTransaction) {
                        database.transaction(work);
                    } else {
                        work.run();
                    }
                }));

        assertThat(seen).hasSize(10);
        assertThat(models.query(Label.class).where("colour").startsWith("c").count())
                .isEqualTo(10);
    }

    @Test
    void aRowThatCameAfterTheTransactionBeganIsFound() {
        assumeTrue(engine.locksRows());
        letLocksPassTheSnapshot();

        database.transaction(() -> {
            models.query(Label.class).count();
            TestEngine.run(url, "insert into label (name, colour, deleted) values ('bug', 'red', false)");

            assertThat(label("bug", "blue").colour).isEqualTo("red");
            label("next", "red");
        });

        assertThat(stored("select name from label order by name")).containsExactly("bug", "next");
    }

    @Test
    void aDeletedRowInTheWayIsNamedAndStaysDeleted() {
        label("bug", "red").delete();

        assertThatThrownBy(() -> label("bug", "blue"))
                .isInstanceOf(DuplicateKeyException.class)
                .hasMessageContaining("Undelete that row");
        assertThat(models.query(Label.class).count()).isZero();
    }

    @Test
    void aRollbackTakesTheNewRowBack() {
        rolledBack(() -> label("bug", "red"));

        assertThat(label("bug", "blue").colour).isEqualTo("blue");
    }
}
