package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.springframework.beans.BeanUtils;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.util.ReflectionUtils;

/** A save writes what the application added to a collection or took out of it, and only that. */
class MembershipTest extends ShelfTest {

    static class Basket extends Model {
        Long id;

        @Version
        int version;

        @HasMany
        Set<Fruit> fruits = new HashSet<>();

        @ManyToMany
        List<Shelf> shelves = new ArrayList<>();
    }

    static class Fruit extends Model {
        Long id;
        String kind;
        final Ref<Basket> basket = Ref.empty();

        @Override
        public boolean equals(Object other) {
            return other instanceof Fruit fruit && Objects.equals(kind, fruit.kind);
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(kind);
        }
    }

    private Basket basket() {
        return models.get(Basket.class, 1);
    }

    private void createBasket() {
        tables(
                "basket(id {id}, version int not null)",
                "fruit(id {id}, kind varchar(9), basket_id bigint not null)",
                "basket_shelf(basket_id bigint, shelf_id bigint)");
        sql("insert into basket (version) values (0)");
        sql("insert into fruit (kind, basket_id) values ('fig', 1), ('fig', 1), ('plum', 1)");
    }

    @Test
    void aChildThatMovedAwayIsNotTakenBackUnlessItIsAddedAgain() {
        models.inScope(() -> {
            Shelf left = shelf(LEFT);
            Shelf right = shelf(RIGHT);
            Book emma = left.books.get(0);
            right.books.add(emma);
            right.save();
            Collections.reverse(left.books);
            left.save();
            assertThat(storedOn(RIGHT)).contains("Emma");

            left.books.remove(emma);
            left.books.add(emma);
            left.save();
            right.books.remove(emma);
            right.save();
        });

        assertThat(storedOn(LEFT)).containsExactly("Emma", "Ulysses");
    }

    @Test
    void aChildThatAnotherConnectionMovedIsNotLetGo() {
        models.inScope(() -> {
            Shelf left = shelf(LEFT);
            left.books.clear();
            sql("update book set shelf_id = 2 where id = 1");
            left.save();
        });

        assertThat(stored("select shelf_id from book order by id")).containsExactly("2", "null", "2");
    }

    @Test
    void aMoveThatFailsLeavesTheChildWhereAnotherConnectionPutIt() {
        Shelf left = shelf(LEFT);
        Book emma = left.books.remove(0);
        Shelf next = new Shelf("next", emma, new Book("Walden"));
        sql("update book set shelf_id = 2 where id = 1");

        assertThatThrownBy(() -> models.saveAll(List.of(left, next))).isInstanceOf(DuplicateKeyException.class);
        emma.save();
        assertThat(storedOn(RIGHT)).containsExactly("Emma", "Walden");
    }

    @Test
    void anOldInstanceThatIsAddedIsWrittenAlthoughItSeemsToBeThere() {
        models.inScope(() -> {
            Book emma = book(EMMA);
            models.query(Book.class).where("id").is(EMMA).update(Map.of("shelf", RIGHT));
            shelf(LEFT).books.add(emma);
            shelf(LEFT).save();
        });

        assertThat(storedOn(LEFT)).containsExactly("Emma", "Ulysses");
    }

    @Test
    void aChildThatWasAddedStoredByItselfAndTakenOutIsLetGo() {
        models.inScope(() -> {
            Shelf left = shelf(LEFT);
            Book walden = book(WALDEN);
            left.books.add(walden);
            walden.shelf.set(left);
            walden.save();
            left.books.remove(walden);
            left.save();
        });

        assertThat(stored("select shelf_id from book where id = 3")).containsExactly("null");
    }

    @Test
    void childrenThatAQueryDeletedCanBeReplaced() {
        createBasket();
        Basket basket = basket();
        assertThat(basket.fruits).isNotEmpty();
        models.query(Fruit.class).everyRow().delete();
        basket.fruits.clear();
        basket.fruits.add((Fruit) new Fruit().set("kind", "pear"));
        basket.save();

        assertThat(stored("select kind from fruit")).containsExactly("pear");
    }

    @Test
    void aSetHoldsRowsThatAreEqualAndLosesNoneInASessionEither() {
        createBasket();
        Basket basket = models.query(Basket.class).with("fruits").one().orElseThrow();

        assertThat(basket.fruits.size()).isEqualTo(3);
        assertThat(basket.fruits.add((Fruit) new Fruit().set("kind", "plum"))).isFalse();
        assertThat(statements(basket::save)).isEmpty();
        assertThat(statements(models.attach(serializedCopy(basket))::save)).isEmpty();
    }

    @Test
    void changedLinksCheckAndRaiseTheOwnersVersion() {
        createBasket();
        Basket first = basket();
        Basket second = basket();
        first.shelves.add(shelf(LEFT));
        second.shelves.add(shelf(RIGHT));
        rolledBack(first::save);
        first.save();

        assertThatThrownBy(second::save).isInstanceOf(OptimisticLockingFailureException.class);
        assertThat(stored("select version, shelf_id from basket, basket_shelf")).containsExactly("1 1");
    }

    @Test
    void aQueryLeavesUnsavedLinksWithTheirOldVersion() {
        createBasket();
        models.inScope(() -> {
            basket().shelves.add(shelf(LEFT));
            sql("update basket set version = 1");
            assertThatThrownBy(models.query(Basket.class).one().orElseThrow()::save)
                    .isInstanceOf(OptimisticLockingFailureException.class);
        });
    }

    @Test
    void linksThatAreClearedAndAddedAgainAreNoChange() {
        createBasket();
        sql("insert into basket_shelf values (1, 1)");
        Basket basket = basket();
        basket.shelves.clear();
        basket.shelves.add(shelf(LEFT));

        assertThat(statements(basket::save)).allMatch(statement -> statement.startsWith("select"));
    }

    @Test
    void aCloneIsANewModelWithAReferenceOfItsOwn() throws CloneNotSupportedException {
        Book emma = book(EMMA);
        Book copy = emma.copy();
        copy.shelf.setKey(RIGHT);
        copy.title = "Emma 2";

        assertThatThrownBy(copy::save).isInstanceOf(DuplicateKeyException.class);
        copy.id = null;
        copy.save();
        assertThat(statements(emma::save)).isEmpty();
        assertThat(stored("select title, shelf_id from book where title like 'Emma%' order by id"))
                .containsExactly("Emma 1", "Emma 2 2");
    }

    @Test
    void aCopyOfAllFieldsIsANewModelToo() {
        Book copy = new Book();
        ReflectionUtils.shallowCopyFieldState(book(EMMA), copy);
        copy.id = 9L;
        copy.title = "Emma 2";
        models.save(copy);

        assertThat(stored("select id from book where title like 'Emma%' order by id"))
                .containsExactly("1", "9");
    }

    @Test
    void aCopyCannotTakeTheOriginalsChildren() throws CloneNotSupportedException {
        Shelf left = shelf(LEFT);
        Shelf clone = left.copy();
        clone.id = null;
        Shelf byProperties = new Shelf();
        BeanUtils.copyProperties(left, byProperties);

        for (Shelf copy : List.of(clone, byProperties)) {
            assertThatThrownBy(() -> models.save(copy))
                    .hasMessageContaining("Shelf.books is the collection of another Shelf");
        }
        clone.books.clear();
        clone.save();
        left.save();
        assertThat(storedOn(LEFT)).containsExactly("Emma", "Ulysses");
        assertThat(stored("select shelf_id from sign")).containsExactly("1");
    }

    @Test
    void aCollectionThatIsHandedOverMovesItsChildren() {
        Shelf left = shelf(LEFT);
        Shelf next = new Shelf("next");
        next.books = left.books;
        left.books = new ArrayList<>();
        models.saveAll(List.of(left, next));

        assertThat(storedOn(next.id)).containsExactly("Emma", "Ulysses");
    }
}
