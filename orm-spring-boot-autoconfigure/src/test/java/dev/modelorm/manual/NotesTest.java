package dev.modelorm.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.test.OrmTest;
import dev.modelorm.test.Statements;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;

@OrmTest
@Import(Notes.class)
class NotesTest {
    @Autowired
    Notes notes;

    @Autowired
    ModelManager models;

    @Test
    void searchesInOneQuery() {
        notes.add("Buy milk");

        Statements.of(models, () -> assertThat(notes.search("MILK")).hasSize(1))
                .assertCount(1)
                .assertCount("update", 0);
    }
}
