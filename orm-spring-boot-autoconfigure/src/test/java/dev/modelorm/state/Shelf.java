package dev.modelorm.state;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.List;

/** A parent with one relation of each kind. */
class Shelf extends Model implements Cloneable {

    Long id;
    String name;

    @HasMany
    List<Book> books = new ArrayList<>();

    @HasOne
    final Ref<Sign> sign = Ref.empty();

    Shelf() {}

    Shelf(String name, Book... books) {
        this.name = name;
        this.books.addAll(List.of(books));
    }

    public List<Book> getBooks() {
        return books;
    }

    public void setBooks(List<Book> books) {
        this.books = books;
    }

    Shelf copy() throws CloneNotSupportedException {
        return (Shelf) clone();
    }
}
