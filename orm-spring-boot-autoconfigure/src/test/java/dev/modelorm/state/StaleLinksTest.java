package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Writes whose outcome depends on rows that have changed since their models were read. */
class StaleLinksTest extends EngineTest {
    static class Choir extends Model {
        Long id;

        @ManyToMany
        List<Singer> singers = new ArrayList<>();
    }

    static class Singer extends Model {
        Long id;
    }

    static class Concert extends Model {
        Long id;
        final Ref<Choir> choir = Ref.empty();
    }

    @BeforeEach
    void storeAChoir() {
        tables(
                "choir(id {id})",
                "singer(id {id})",
                "choir_singer(choir_id bigint, singer_id bigint)",
                "concert(id {id}, choir_id bigint, foreign key (choir_id) references choir(id) on update cascade)");
        sql("insert into choir values (1)");
        sql("insert into singer values (1), (2)");
        sql("insert into choir_singer values (1, 1)");
        sql("insert into concert values (1, 1)");
    }

    private List<String> linkedSingers() {
        return stored("select singer_id from choir_singer order by 1");
    }

    @Test
    void aMemberThatIsPutBackIsLinkedAgain() {
        Choir choir = models.get(Choir.class, 1);
        choir.singers.add(choir.singers.remove(0));
        sql("delete from choir_singer");

        choir.save();

        assertThat(linkedSingers()).containsExactly("1");
    }

    @Test
    void aMemberThatIsAddedAndTakenOutAgainIsUnlinked() {
        Choir choir = models.get(Choir.class, 1);
        choir.singers.add(models.get(Singer.class, 2));
        choir.singers.remove(1);
        sql("insert into choir_singer values (1, 2)");

        choir.save();

        assertThat(linkedSingers()).containsExactly("1");
    }

    @Test
    void aFindShowsTheKeyThatAForeignKeyCarriedOn() {
        models.inScope(() -> {
            Choir choir = models.get(Concert.class, 1).choir.get();
            choir.id = 7L;

            choir.save();

            assertThat(models.get(Concert.class, 1).choir.key()).isEqualTo(7L);
        });
    }
}
