package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A save that a hook starts meets a link to or from a model that has no row yet. */
class LinksFromHooksTest extends Bills {

    @Test
    void aNewChildWithLinksCanSaveItsParent() {
        Item item = item(5);
        item.tags.add(models.get(Tag.class, 1));
        item.whenSaved = bill::saveTotal;
        bill.items.add(item);

        bill.save();

        assertThat(totals()).containsExactly("8");
        assertThat(stored("select item_id, tag_id from item_tag")).containsExactly("3 1");
    }

    @Test
    void aChildCanSaveAParentThatGetsANewMember() {
        bill.tags.add(new Tag());
        Item item = item(5);
        item.whenSaved = bill::saveTotal;
        bill.items.add(item);

        bill.save();

        assertThat(stored("select bill_id, tag_id from bill_tag")).containsExactly("1 2");
    }

    @Test
    void anOrphanCanSaveAParentThatGetsANewMember() {
        bill.tags.add(new Tag());
        bill.items.remove(0).onceDeleted = bill::saveTotal;

        bill.save();

        assertThat(totals()).containsExactly("2");
        assertThat(stored("select bill_id, tag_id from bill_tag")).containsExactly("1 2");
    }

    @Test
    void aNewModelCanLinkItselfToAnother() {
        Tag tag = new Tag();
        tag.whenSaved = () -> {
            bill.tags.add(tag);
            bill.save();
        };

        models.save(tag);

        assertThat(stored("select bill_id, tag_id from bill_tag")).containsExactly("1 2");
    }
}
