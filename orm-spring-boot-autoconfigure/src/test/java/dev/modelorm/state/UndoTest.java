package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.UnknownPropertyException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UndoTest extends ShelfTest {

    @Test
    void undoEmptiesTheCollectionOfANewModel() {
        Shelf top = new Shelf("top", new Book("Dune"));
        top.undo();
        top.name = "top";
        models.save(top);
        assertThat(top.books).isEmpty();
        assertThat(stored("select title from book where title = 'Dune'")).isEmpty();
    }

    @Test
    void undoDropsAHasOneThatWasSet() {
        Shelf left = shelf(LEFT);
        Sign poetry = new Sign();
        poetry.text = "poetry";
        left.sign.set(poetry);
        left.undo();
        left.save();
        assertThat(left.sign.get().text).isEqualTo("novels");
        assertThat(stored("select text, shelf_id from sign")).containsExactly("novels 1");
    }

    @Test
    void undoTakesBackAReplacedCollection() {
        Shelf left = shelf(LEFT);
        left.books = new ArrayList<>(List.of(book(WALDEN)));
        left.undo();
        left.save();
        assertThat(titles(left.books)).containsExactly("Emma", "Ulysses");
        assertThat(storedOn(RIGHT)).containsExactly("Walden");
    }

    @Test
    void aRefusedFillLeavesANewModelsOwnCollectionAsItWas() {
        Shelf top = new Shelf("top", new Book("Dune"));
        List<Book> own = top.books;
        Map<String, Object> input = new LinkedHashMap<>();
        input.put("books", List.of(Map.of("title", "Kim")));
        input.put("sign", Map.of("colour", "red"));
        assertThatThrownBy(() -> top.fill(input)).isInstanceOf(UnknownPropertyException.class);
        assertThat(top.books).isSameAs(own);
        assertThat(titles(own)).containsExactly("Dune");
    }

    @Test
    void aCloneOfANewModelHasACollectionOfItsOwn() throws CloneNotSupportedException {
        Shelf top = new Shelf("top");
        Shelf copy = top.copy();
        copy.books.add(new Book("Dune"));
        assertThat(top.books).isEmpty();
    }
}
