package com.example.bookshelf;

import dev.modelorm.ModelManager;
import java.util.List;
import org.springframework.stereotype.Service;

@Service
public class ReadingList {
    private final ModelManager models;

    public ReadingList(ModelManager models) {
        this.models = models;
    }

    public List<String> unfinished() {
        List<Book> books = models.query(Book.class)
                .where(Book::isFinished)
                .is(false)
                .orderBy(Book::getTitle)
                .list();
        return books.stream()
                .map(book -> book.getTitle() + " by " + book.getAuthor().getName())
                .toList();
    }
}
