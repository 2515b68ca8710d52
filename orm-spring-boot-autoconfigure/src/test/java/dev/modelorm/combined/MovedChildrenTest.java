package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.TransactionDefinition;

/** Children that change their parent, where orphans are deleted. */
class MovedChildrenTest extends EngineTest {

    static class Cart extends Model {
        Long id;

        @HasMany(deleteOrphans = true)
        List<Item> items = new ArrayList<>();

        @HasOne(deleteOrphans = true)
        final Ref<Coupon> coupon = Ref.empty();
    }

    static class Wishlist extends Model {
        Long id;

        @HasMany
        List<Item> items = new ArrayList<>();
    }

    static class Item extends Model {
        Long id;
        final Ref<Wishlist> wishlist = Ref.empty();
        final Ref<Cart> cart = Ref.empty();
    }

    static class Coupon extends Model {
        Long id;
        final Ref<Cart> cart = Ref.empty();
    }

    @BeforeEach
    void fillTheFirstCart() {
        tables(
                "cart(id {id})",
                "wishlist(id {id})",
                "item(id {id}, cart_id bigint, wishlist_id bigint)",
                "coupon(id {id}, cart_id bigint)");
        sql("insert into cart values (1), (2)");
        sql("insert into item(id, cart_id) values (1, 1), (2, 1)");
        sql("insert into coupon values (1, 1)");
    }

    private Cart cart(long id) {
        return models.get(Cart.class, id);
    }

    private List<String> itemsAndTheirCarts() {
        return stored("select id, cart_id from item order by id");
    }

    @Test
    void aRolledBackMoveCanBeRepeated() {
        Cart from = cart(1);
        Cart to = cart(2);
        to.items.add(from.items.remove(0));
        Runnable saveBoth = () -> {
            from.save();
            to.save();
        };

        rolledBack(saveBoth);
        database.transaction(saveBoth);

        assertThat(itemsAndTheirCarts()).containsExactly("1 2", "2 1");
    }

    @Test
    void aRolledBackMoveDoesNotKeepALaterOrphan() {
        models.inScope(() -> {
            rolledBack(() -> cart(2).items.add(cart(1).items.remove(0)));

            Cart from = cart(1);
            from.items.remove(0);
            from.save();
        });

        assertThat(itemsAndTheirCarts()).containsExactly("2 1");
    }

    @Test
    void aSerializedMoveIsStillAMove() {
        Cart from = cart(1);
        Cart to = cart(2);
        to.items.add(from.items.remove(0));
        to.coupon.set(from.coupon.get());
        from.coupon.set(null);

        serializedCopy(List.of(from, to)).forEach(models::save);

        assertThat(itemsAndTheirCarts()).containsExactly("1 2", "2 1");
        assertThat(stored("select cart_id from coupon")).containsExactly("2");
    }

    @Test
    void anOrphanThatTheSameSaveAddsToAnotherRelationIsRefused() {
        Cart cart = cart(1);
        Wishlist wishlist = new Wishlist();
        wishlist.items.add(cart.items.remove(0));

        assertThatThrownBy(() -> models.saveAll(List.of(cart, wishlist)))
                .hasMessageContaining("Wishlist.items")
                .hasMessageContaining("orphan");

        assertThat(itemsAndTheirCarts()).containsExactly("1 1", "2 1");
    }

    @Test
    void anUnreadCollectionThatWasHandedOverKeepsItsChildren() {
        Cart from = cart(1);
        Cart to = cart(2);
        to.items = from.items;
        from.items = new ArrayList<>();

        models.saveAll(List.of(from, to));
        to.save();

        assertThat(itemsAndTheirCarts()).containsExactly("1 2", "2 2");
        assertThat(to.items).extracting(item -> item.id).containsExactly(1L, 2L);
    }

    @Test
    void countsFollowAMoveAndItsRollback() {
        models.inScope(() -> {
            rolledBack(() -> {
                cart(2).items.add(cart(1).items.remove(0));
                cart(1).save();
                assertThat(cart(2).countOf("items")).isEqualTo(1);
            });

            assertThat(List.of(cart(1).countOf("items"), cart(2).countOf("items")))
                    .containsExactly(2L, 0L);
        });
    }

    @Test
    void aSavepointTakesBackOnlyItsOwnOrphan() {
        database.transaction(() -> {
            Cart cart =
                    models.query(Cart.class).fetch("items", "coupon").first().orElseThrow();
            cart.coupon.set(null);
            cart.save();
            transaction(TransactionDefinition.PROPAGATION_NESTED).executeWithoutResult(status -> {
                cart.items.clear();
                cart.save();
                status.setRollbackOnly();
            });
            cart(1).save();
        });

        assertThat(itemsAndTheirCarts()).containsExactly("1 1", "2 1");
        assertThat(stored("select id from coupon")).isEmpty();
    }

    @Test
    void aFetchedParentDoesNotTakeBackAChildThatALockShowedElsewhere() {
        assumeTrue(engine.locksRows());
        letLocksPassTheSnapshot();
        database.transaction(() -> {
            cart(2);
            inParallel(1, thread -> sql("update item set cart_id = 2 where id = 1"));
            Item moved =
                    models.query(Item.class).where("id").is(1).forUpdate().one().orElseThrow();

            Cart former = models.query(Cart.class).fetch("items").first().orElseThrow();

            assertThat(moved.cart.get().id).isEqualTo(2);
            assertThat(former.items).extracting(item -> item.id).containsExactly(2L);
        });
    }
}
