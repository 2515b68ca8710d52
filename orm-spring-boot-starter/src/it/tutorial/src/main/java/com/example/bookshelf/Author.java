package com.example.bookshelf;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import jakarta.validation.constraints.NotBlank;
import java.util.ArrayList;
import java.util.List;

public class Author extends Model {
    private Long id;

    @NotBlank
    private String name;

    @HasMany(orderBy = "title")
    private List<Book> books = new ArrayList<>();

    public String getName() {
        return name;
    }
}
