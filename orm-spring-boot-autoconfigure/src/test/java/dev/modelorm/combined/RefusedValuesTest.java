package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.ThrowOnInvalid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.util.Assert;

/** Input for a value collection is checked, and taken back, like that for a column. */
class RefusedValuesTest extends EngineTest {
    @ThrowOnInvalid(ThrowOnInvalid.When.ON_SET)
    static class Flyer extends Model {
        Long id;
        String title;

        @Size(max = 2)
        @Values
        Set<@NotBlank String> tags = new HashSet<>();

        @Values
        List<String> notes = new ArrayList<>();

        public void setNotes(List<String> given) {
            notes.clear();
            for (String note : given) {
                Assert.hasText(note, "a blank note");
                notes.add(note);
            }
        }
    }

    private Flyer flyer;

    @BeforeEach
    void loadAFlyer() {
        tables(
                "flyer(id {id}, title varchar(9))",
                "flyer_tags(flyer_id bigint, tags varchar(9))",
                "flyer_notes(flyer_id bigint, notes_order int, notes varchar(9))");
        Long id = models.create(Flyer.class, Map.of("title", "old", "tags", List.of("a"), "notes", List.of("n"))).id;
        flyer = models.get(Flyer.class, id);
    }

    @Test
    void fillAndSetThrowWhereTheModelAsksForIt() {
        assertThatThrownBy(() -> flyer.fill(Map.of("title", "new", "tags", List.of("x", "y", "z"))))
                .isInstanceOf(ModelValidationException.class);
        assertThatThrownBy(() -> flyer.set("tags", List.of(" "))).isInstanceOf(ModelValidationException.class);
        assertUnchanged();
    }

    @Test
    void aSetterThatThrowsLeavesTheModelAsItWas() {
        assertThatThrownBy(() -> flyer.fill(Map.of("title", "new", "tags", List.of("x"), "notes", List.of("m", " "))))
                .hasMessage("a blank note");
        assertUnchanged();
    }

    @Test
    void earlierEditsOutliveARefusal() {
        flyer.notes.add("mine");
        assertThatThrownBy(() -> flyer.fill(Map.of("notes", List.of(" ")))).hasMessage("a blank note");
        flyer.save();
        assertThat(stored("select notes from flyer_notes order by notes_order")).containsExactly("n", "mine");
    }

    private void assertUnchanged() {
        assertThat(flyer.title).isEqualTo("old");
        assertThat(flyer.tags).containsExactly("a");
        assertThat(flyer.notes).containsExactly("n");
        assertThat(statements(flyer::save)).isEmpty();
    }
}
