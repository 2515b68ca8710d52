package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Stored values that the model can no longer hold. */
class UnreadableValuesTest extends Bills {

    @Test
    void theirOwnerCanBeDeleted() {
        sql("insert into bill_days values (1, 'SOMEDAY')");

        database.transaction(bill::delete);

        assertThat(totals()).isEmpty();
        assertThat(stored("select days from bill_days")).isEmpty();
    }
}
