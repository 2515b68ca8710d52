package com.example.bookshelf;

import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;

public class Book extends Model {
    private Long id;

    @NotBlank
    private String title;

    private boolean finished;

    @NotNull
    private final Ref<Author> author = Ref.empty();

    public String getTitle() {
        return title;
    }

    public boolean isFinished() {
        return finished;
    }

    public Author getAuthor() {
        return author.get();
    }
}
