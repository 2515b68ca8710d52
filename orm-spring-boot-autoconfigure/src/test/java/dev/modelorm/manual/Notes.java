package dev.modelorm.manual;

import dev.modelorm.ModelManager;
import java.util.List;
import org.springframework.stereotype.Service;

@Service
public class Notes {
    private final ModelManager models;

    public Notes(ModelManager models) {
        this.models = models;
    }

    public Note add(String text) {
        Note note = new Note();
        note.setText(text);
        return models.save(note);
    }

    public List<Note> search(String word) {
        return models.query(Note.class)
                .where(Note::getText)
                .containsIgnoringCase(word)
                .list();
    }
}
