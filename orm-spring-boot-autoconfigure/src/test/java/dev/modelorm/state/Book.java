package dev.modelorm.state;

import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import java.time.Instant;

class Book extends Model implements Cloneable {

    Long id;
    String title;
    int stock;
    final Ref<Shelf> shelf = Ref.empty();

    @SoftDelete(SoftDelete.Mode.STAMP)
    Instant deletedAt;

    Book() {}

    Book(String title) {
        this.title = title;
        this.stock = 100;
    }

    Book copy() throws CloneNotSupportedException {
        return (Book) clone();
    }
}
