package com.example.bookshelf;

import dev.modelorm.ModelManager;
import java.util.List;
import java.util.Map;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class BookshelfController {
    private final ModelManager models;
    private final ReadingList readingList;

    public BookshelfController(ModelManager models, ReadingList readingList) {
        this.models = models;
        this.readingList = readingList;
    }

    @PostMapping("/authors")
    public Author addAuthor(@RequestBody Author author) {
        return models.save(author);
    }

    @GetMapping("/authors")
    public List<Author> authors() {
        return models.query(Author.class).with("books").orderBy(Author::getName).list();
    }

    @PatchMapping("/books/{id}")
    public Book changeBook(@PathVariable long id, @RequestBody Map<String, ?> changes) {
        Book book = models.get(Book.class, id);
        book.fill(changes);
        book.save();
        return book;
    }

    @GetMapping("/reading-list")
    public List<String> readingList() {
        return readingList.unfinished();
    }
}
