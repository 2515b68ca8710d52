package dev.modelorm.manual;

import dev.modelorm.model.Model;
import jakarta.validation.constraints.NotBlank;

public class Note extends Model {
    private Long id;

    @NotBlank
    private String text;

    public Long getId() {
        return id;
    }

    public String getText() {
        return text;
    }

    public void setText(String text) {
        this.text = text;
    }
}
