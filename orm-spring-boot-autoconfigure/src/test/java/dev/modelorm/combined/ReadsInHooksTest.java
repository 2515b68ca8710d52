package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A hook reads a parent again while its children are being saved. */
class ReadsInHooksTest extends Bills {

    @Test
    void aChildThatReloadsItsParentIsStillSaved() {
        Item item = item(5);
        item.whenSaved = bill::reload;
        bill.items.add(item);
        bill.items.get(0).price = 7;

        bill.save();

        assertThat(items()).containsExactly("7 1", "2 1", "5 1");
    }

    @Test
    void aChildThatAQueryNarrowsAwayIsStillSaved() {
        models.inScope(() -> {
            Bill own = models.get(Bill.class, 1);
            own.code = "B";
            own.items.get(0).price = 7;
            own.whenSaved = () -> models.query(Bill.class)
                    .with("items", items -> items.where("price").is(2))
                    .list();
            own.save();
        });

        assertThat(items()).containsExactly("7 1", "2 1");
    }
}
