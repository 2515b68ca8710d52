package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Id;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Children that take over the keys of their deleted siblings, in a save that is rolled back and repeated. */
class RenumberedChildrenTest extends EngineTest {
    static class Poem extends Model {
        Long id;

        @HasMany(deleteOrphans = true, orderBy = "number")
        List<Verse> verses = new ArrayList<>();
    }

    static class Verse extends Model {
        @Id
        final Ref<Poem> poem = Ref.empty();

        @Id
        int number;

        String text;
    }

    @BeforeEach
    void storeThreeVerses() {
        tables("poem(id {id})", "verse(poem_id bigint, number int, text varchar(9), primary key (poem_id, number))");
        sql("insert into poem values (1)");
        sql("insert into verse values (1, 1, 'dawn'), (1, 2, 'noon'), (1, 3, 'dusk')");
    }

    private static Verse verse(int number, String text) {
        Verse verse = new Verse();
        verse.number = number;
        verse.text = text;
        return verse;
    }

    private List<String> afterARepeatedSave(Consumer<Poem> edit) {
        models.inScope(() -> {
            Poem poem = models.get(Poem.class, 1);
            edit.accept(poem);
            rolledBack(poem::save);
            poem.save();
        });
        return stored("select number, text from verse order by number");
    }

    @Test
    void siblingsMoveUp() {
        assertThat(afterARepeatedSave(poem -> {
                    poem.verses.remove(0);
                    poem.verses.forEach(verse -> verse.number--);
                }))
                .containsExactly("1 noon", "2 dusk");
    }

    @Test
    void aNewChildTakesAnOldOnesPlace() {
        assertThat(afterARepeatedSave(poem -> poem.verses.set(1, verse(2, "lunch"))))
                .containsExactly("1 dawn", "2 lunch", "3 dusk");
    }

    @Test
    void aNewCollectionTakesTheOldOnesKeys() {
        assertThat(afterARepeatedSave(
                        poem -> poem.verses = new ArrayList<>(List.of(verse(1, "spring"), verse(2, "fall")))))
                .containsExactly("1 spring", "2 fall");
    }
}
