package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.OptimisticLockingFailureException;

class PartialLoadsTest extends ShelfTest {

    @Test
    void aPartialReadOfANewerRowKeepsTheOldVersion() {
        models.inScope(() -> {
            Sign sign = models.get(Sign.class, 1);
            elsewhere("update sign set text = 'poetry', version = 1");
            models.query(Sign.class).only("shelf").list();
            sign.text = sign.text + " A-Z";
            assertThatThrownBy(sign::save).isInstanceOf(OptimisticLockingFailureException.class);
        });
        assertThat(stored("select text from sign")).containsExactly("poetry");
    }

    @Test
    void aFindAfterAPartialReadOfANewerRowGivesThatRow() {
        models.inScope(() -> {
            models.get(Sign.class, 1);
            elsewhere("update sign set text = 'poetry', version = 1");
            models.query(Sign.class).only("shelf").list();
            assertThat(models.get(Sign.class, 1).text).isEqualTo("poetry");
        });
    }

    @Test
    void anOlderWholeRowGivesAPartialModelOnlyWhatItLacks() {
        models.inScope(() -> {
            try (Stream<Book> older = models.query(Book.class).where("id").is(EMMA).stream()) {
                elsewhere("update book set stock = 7 where id = 1");
                Book partial = models.query(Book.class)
                        .where("id")
                        .is(EMMA)
                        .only("stock")
                        .one()
                        .orElseThrow();
                assertThat(older.toList()).containsExactly(partial);
                assertThat(partial.title).isEqualTo("Emma");
                assertThat(partial.stock).isEqualTo(7);
                assertThat(partial.isDirty()).isFalse();
            }
        });
    }
}
