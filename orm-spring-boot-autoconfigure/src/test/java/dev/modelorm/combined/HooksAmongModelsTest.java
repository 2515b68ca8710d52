package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Column;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Hooks that change or save the other models of the same write. */
class HooksAmongModelsTest extends EngineTest {
    abstract static class Hooked extends Model {
        transient Runnable whenSaved = () -> {};
        transient Runnable whenDeleted = () -> {};

        @Override
        protected void onSave() {
            whenSaved.run();
        }

        @Override
        protected void onDelete() {
            whenDeleted.run();
        }
    }

    static class Bill extends Hooked {
        Long id;
        String code;
        int total;

        @Column(updatable = false)
        String currency;

        @Version
        int version;

        @HasMany(deleteOrphans = true)
        List<Item> items = new ArrayList<>();

        @Override
        protected Object onColumnChange(String property, Object value) {
            return value instanceof String text ? text.toUpperCase(Locale.ROOT) : value;
        }

        void saveTotal() {
            total = items.stream().mapToInt(item -> item.price).sum();
            save();
        }
    }

    static class Item extends Hooked {
        Long id;
        int price;
        final Ref<Bill> bill = Ref.empty();
    }

    private Bill bill;

    @BeforeEach
    void storeOneBill() {
        tables(
                "bill(id {id}, code varchar(9) unique, total int, currency varchar(3), version int)",
                "item(id {id}, price int, bill_id bigint)");
        sql("insert into bill(code, total, version) values ('A', 3, 0)");
        sql("insert into item(price, bill_id) values (1, 1), (2, 1)");
        bill = models.get(Bill.class, 1);
    }

    private static Item item(int price) {
        Item item = new Item();
        item.price = price;
        return item;
    }

    private static Bill bill(String code) {
        Bill bill = new Bill();
        bill.code = code;
        return bill;
    }

    private List<String> items() {
        return stored("select price, bill_id from item order by id");
    }

    @Test
    void aNewChildsHookCanSaveItsParent() {
        Item item = item(5);
        item.whenSaved = bill::saveTotal;
        bill.items.add(item);

        rolledBack(bill::save);
        bill.save();

        assertThat(items()).containsExactly("1 1", "2 1", "5 1");
        assertThat(stored("select total from bill")).containsExactly("8");
    }

    @Test
    void anOrphansHookCanSaveItsParent() {
        bill.code = "B";
        bill.items.remove(0).whenDeleted = bill::saveTotal;

        bill.save();

        assertThat(items()).containsExactly("2 1");
        assertThat(stored("select code, total from bill")).containsExactly("B 2");
    }

    @Test
    void onColumnChangeSeesWhatALaterModelsHookAssigns() {
        bill.total = 4;
        Item item = item(1);
        item.whenSaved = () -> bill.code = "b";
        bill.items.add(item);

        bill.save();

        assertThat(stored("select code from bill")).containsExactly("B");
    }

    @Test
    void aLaterModelsHookCannotChangeAColumnThatIsNotUpdatable() {
        bill.total = 4;
        Item item = item(1);
        item.whenSaved = () -> bill.currency = "NOK";
        bill.items.add(item);

        assertThatThrownBy(bill::save).hasMessageContaining("Bill.currency");
    }

    @Test
    void aPartialUpdateWritesTheChildThatItsHookAdds() {
        bill.code = "B";
        bill.whenSaved = () -> bill.items.add(item(9));

        bill.update("code");

        assertThat(items()).containsExactly("1 1", "2 1", "9 1");
    }

    @Test
    void aPartialUpdateLeavesOutARelationThatItsHookOnlyReads() {
        bill.code = "B";
        bill.items.add(item(9));
        bill.whenSaved = () -> bill.total = bill.items.size();

        bill.update("code");

        assertThat(items()).containsExactly("1 1", "2 1");
    }

    @Test
    void twoModelsForOneRowDoNotMakeAnUpsertRepeatTheOthersHooks() {
        Bill other = bill("X");
        other.whenSaved = () -> other.items.add(item(9));

        models.upsertAll(List.of(other, bill("B"), bill("B")), "code");

        assertThat(stored("select price from item order by id")).containsExactly("1", "2", "9");
        assertThat(stored("select code from bill order by code")).containsExactly("A", "B", "X");
    }
}
