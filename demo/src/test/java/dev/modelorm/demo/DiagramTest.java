package dev.modelorm.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.schema.Diagram;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiagramTest {
    @Test
    void theManualShowsTheModelsAsTheyAre() {
        String diagram = Diagram.of(List.of(
                ModelTypes.detached(Contact.class),
                ModelTypes.detached(Note.class),
                ModelTypes.detached(AuditEntry.class)));

        assertThat(Path.of("../docs/demo.md")).content().containsIgnoringNewLines("```mermaid" + diagram + "```");
    }
}
