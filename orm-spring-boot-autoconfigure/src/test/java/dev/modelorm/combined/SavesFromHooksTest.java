package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.validation.ModelValidationException;
import java.time.DayOfWeek;
import org.junit.jupiter.api.Test;

/** A hook saves a model whose own save has begun. */
class SavesFromHooksTest extends Bills {

    @Test
    void aParentWhoseOwnEditCameToNothingIsWritten() {
        bill.code = "a";
        Item item = item(5);
        item.whenSaved = bill::saveTotal;
        bill.items.add(item);

        bill.save();

        assertThat(totals()).containsExactly("8");
    }

    @Test
    void aPartialUpdateWritesWhatAChildsHookSaves() {
        bill.code = "B";
        bill.total = 50;
        Item item = item(5);
        item.whenSaved = bill::saveTotal;
        bill.items.add(item);

        bill.update("code", "items");

        assertThat(totals()).containsExactly("8");
    }

    @Test
    void anInnerPartialUpdateLeavesTheOtherEditsUnsaved() {
        bill.code = "B";
        bill.total = 50;
        bill.days.add(DayOfWeek.MONDAY);
        Item item = item(5);
        item.whenSaved = () -> bill.update("days");
        bill.items.add(item);

        bill.update("code", "items");

        assertThat(totals()).containsExactly("3");
        assertThat(stored("select days from bill_days")).containsExactly("MONDAY");
    }

    @Test
    void anOrphanThatIsDeletedLastCanSaveItsParent() {
        bill.code = "B";
        Item orphan = bill.items.remove(0);
        bill.items.get(0).parts.add(orphan.parts.get(0));
        orphan.onceDeleted = bill::saveTotal;

        bill.save();

        assertThat(totals()).containsExactly("2");
        assertThat(items()).containsExactly("2 1");
        assertThat(stored("select item_id from part")).containsExactly("2");
        assertThat(bill.isDirty()).isFalse();
    }

    @Test
    void whatAnOrphansHookSavesIsValidated() {
        bill.code = "B";
        bill.items.remove(0).onceDeleted = () -> {
            bill.total = -1;
            bill.save();
        };

        assertThatThrownBy(bill::save).isInstanceOf(ModelValidationException.class);
        assertThat(items()).containsExactly("1 1", "2 1");
    }
}
