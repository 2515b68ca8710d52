package dev.modelorm.repositories;

import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;

public class Book extends Model {
    private Long id;
    private String title;
    private Integer pages;

    @SoftDelete
    private boolean deleted;

    Book() {}

    Book(String title, Integer pages) {
        this.title = title;
        this.pages = pages;
    }

    public Long getId() {
        return id;
    }

    public String getTitle() {
        return title;
    }

    public Integer getPages() {
        return pages;
    }

    @Override
    public boolean isDeleted() {
        return deleted;
    }
}
