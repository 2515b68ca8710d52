package dev.modelorm.combined;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import jakarta.validation.constraints.Min;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;

/** A stored bill with two items, whose hooks each test supplies. */
abstract class Bills extends EngineTest {

    abstract static class Hooked extends Model {
        transient Runnable whenSaved = () -> {};
        transient Runnable onceDeleted = () -> {};

        @Override
        protected void onSave() {
            whenSaved.run();
        }

        @Override
        protected void afterDelete() {
            onceDeleted.run();
        }
    }

    static class Bill extends Hooked {
        Long id;
        String code;

        @Min(0)
        int total;

        @HasMany(deleteOrphans = true)
        List<Item> items = new ArrayList<>();

        @ManyToMany
        List<Tag> tags = new ArrayList<>();

        @Values
        Set<DayOfWeek> days = new HashSet<>();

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

        @HasMany(cascadeDelete = true)
        List<Part> parts = new ArrayList<>();

        @ManyToMany
        List<Tag> tags = new ArrayList<>();
    }

    static class Part extends Model {
        Long id;
        final Ref<Item> item = Ref.empty();
    }

    static class Tag extends Hooked {
        Long id;
        String name;
    }

    Bill bill;

    @BeforeEach
    final void storeOneBill() {
        tables(
                "bill(id {id}, code varchar(9), total int)",
                "item(id {id}, price int, bill_id bigint)",
                "part(id {id}, item_id bigint)",
                "tag(id {id}, name varchar(9))",
                "bill_tag(bill_id bigint, tag_id bigint)",
                "item_tag(item_id bigint, tag_id bigint)",
                "bill_days(bill_id bigint, days varchar(9))");
        sql("insert into bill(code, total) values ('A', 3)");
        sql("insert into item(price, bill_id) values (1, 1), (2, 1)");
        sql("insert into part(item_id) values (1)");
        sql("insert into tag(name) values ('red')");
        bill = models.get(Bill.class, 1);
    }

    static Item item(int price) {
        Item item = new Item();
        item.price = price;
        return item;
    }

    final List<String> items() {
        return stored("select price, bill_id from item order by id");
    }

    final List<String> totals() {
        return stored("select total from bill order by id");
    }
}
