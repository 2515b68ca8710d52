package com.example.bookshelf;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.test.OrmTest;
import dev.modelorm.test.Statements;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;

@OrmTest
@Import(ReadingList.class)
class ReadingListTest {
    @Autowired
    ModelManager models;

    @Autowired
    ReadingList readingList;

    @Test
    void listsUnfinishedBooksWithTwoQueries() {
        addBook("Jane Austen", "Emma", false);
        addBook("Bram Stoker", "Dracula", false);
        addBook("Mary Shelley", "Frankenstein", true);
        models.clear(); // forget the saved objects, so that everything is read from the database

        Statements statements = Statements.of(models, () -> {
            List<String> lines = readingList.unfinished();
            assertThat(lines).containsExactly("Dracula by Bram Stoker", "Emma by Jane Austen");
        });

        statements.assertCount(2);
    }

    private void addBook(String authorName, String title, boolean finished) {
        Author author = models.create(Author.class, Map.of("name", authorName));
        models.create(Book.class, Map.of("title", title, "finished", finished, "author", author.primaryKey()));
    }
}
