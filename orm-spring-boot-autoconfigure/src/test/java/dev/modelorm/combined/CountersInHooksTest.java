package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The hooks of several children each add to a counter of the parent that is being saved. */
class CountersInHooksTest extends Bills {

    private void addCountedItems(int... prices) {
        for (int price : prices) {
            Item item = item(price);
            item.whenSaved =
                    () -> bill.setExpression("total", "total + ?", price).save();
            bill.items.add(item);
        }
    }

    @Test
    void everyNewChildCounts() {
        bill.code = "B";
        addCountedItems(10, 10, 20);

        bill.save();

        assertThat(totals()).containsExactly("43");
        assertThat(bill.total).isEqualTo(43);
        assertThat(bill.isDirty()).isFalse();
    }

    @Test
    void everyChildCountsOnceAfterARollback() {
        bill.code = "B";
        addCountedItems(10, 20);

        rolledBack(bill::save);
        bill.save();

        assertThat(totals()).containsExactly("33");
    }

    @Test
    void theApplicationsOwnExpressionCountsToo() {
        bill.setExpression("total", "total * 100");
        addCountedItems(10, 20);

        rolledBack(bill::save);
        bill.save();

        assertThat(totals()).containsExactly("330");
    }

    @Test
    void theyAddToAValueThatTheApplicationAssigned() {
        bill.total = 50;
        addCountedItems(10, 20);

        rolledBack(bill::save);
        bill.save();

        assertThat(totals()).containsExactly("80");
    }

    @Test
    void theyAddToTheValueOfANewParent() {
        bill = new Bill();
        bill.total = 5;
        addCountedItems(10, 20);

        rolledBack(() -> models.save(bill));
        bill.save();

        assertThat(totals()).containsExactly("3", "35");
    }

    @Test
    void aChildOfAnUneditedParentCountsOnceAfterARollback() {
        addCountedItems(10);

        rolledBack(bill::save);
        bill.save();

        assertThat(totals()).containsExactly("13");
    }

    @Test
    void everyOrphanCounts() {
        bill.code = "B";
        bill.items.forEach(item -> item.onceDeleted =
                () -> bill.setExpression("total", "total - ?", item.price).save());
        bill.items.clear();

        bill.save();

        assertThat(totals()).containsExactly("0");
    }

    @Test
    void anExpressionThatIsSavedTwiceCountsOnce() {
        bill.setExpression("total", "total + 1");
        bill.whenSaved = () -> {
            bill.save();
            bill.save();
        };

        bill.save();

        assertThat(totals()).containsExactly("4");
    }
}
