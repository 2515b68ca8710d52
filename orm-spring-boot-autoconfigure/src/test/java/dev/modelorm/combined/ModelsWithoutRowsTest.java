package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a model still holds after its row has gone, and what storing it again writes. */
class ModelsWithoutRowsTest extends EngineTest {
    static class Gallery extends Model {
        Long id;
        String slug;
        String title;

        @Values
        List<String> files = new ArrayList<>();

        @HasMany
        List<Remark> remarks = new ArrayList<>();

        transient List<String> filesAfterDelete;

        @Override
        protected void afterDelete() {
            filesAfterDelete = List.copyOf(files);
        }
    }

    static class Remark extends Model {
        Long id;
        final Ref<Gallery> gallery = Ref.empty();
    }

    @BeforeEach
    void storeOneGallery() {
        tables(
                "gallery(id {id}, slug varchar(9) unique, title varchar(9))",
                "gallery_files(gallery_id bigint, files_order int, files varchar(9))",
                "remark(id {id}, gallery_id bigint)");
        sql("insert into gallery values (11, 'alps', 'The Alps')");
        sql("insert into gallery_files values (11, 0, 'peak.png')");
    }

    private Gallery gallery() {
        return models.get(Gallery.class, 11);
    }

    @Test
    void afterDeleteSeesValuesThatWereNeverRead() {
        Gallery gallery = gallery();

        gallery.delete();

        assertThat(gallery.filesAfterDelete).containsExactly("peak.png");
        assertThat(stored("select files from gallery_files")).isEmpty();
    }

    @Test
    void aCopyOfADeletedModelHasItsValues() {
        Gallery gallery = gallery();
        database.transaction(gallery::delete);

        models.copyOf(gallery).save();

        assertThat(stored("select files from gallery_files")).containsExactly("peak.png");
    }

    @Test
    void anUpsertBringsADeletedModelBackWithItsValues() {
        Gallery gallery = gallery();
        gallery.delete();

        models.upsert(gallery);

        assertThat(stored("select gallery_id, files from gallery_files")).containsExactly("11 peak.png");
    }

    @Test
    void aDeleteThatIsRolledBackLeavesTheValuesUnedited() {
        Gallery gallery = gallery();

        rolledBack(gallery::delete);

        assertThat(gallery.isDirty()).isFalse();
        assertThat(gallery.files).containsExactly("peak.png");
    }

    @Test
    void anUpsertRefusesAPartlyLoadedModelWhoseRowHasGone() {
        Gallery partial = models.query(Gallery.class).only("slug").one().orElseThrow();
        assertThat(partial.files).hasSize(1);
        sql("update gallery set id = 12");

        assertThatThrownBy(() -> models.upsert(partial, "slug")).hasMessageContaining("not loaded");
        assertThat(stored("select title from gallery")).containsExactly("The Alps");
    }

    @Test
    void anUpsertRefusesAModelWhoseUnreadValuesHaveGone() {
        Gallery gallery = gallery();
        models.query(Gallery.class).everyRow().delete();

        assertThatThrownBy(() -> models.upsert(gallery)).hasMessageContaining("@Values");
        assertThat(stored("select id from gallery")).isEmpty();
    }

    @Test
    void aNewParentCanTakeTheKeyThatItsChildAlreadyPointsAt() {
        sql("insert into remark values (1, 12)");
        Remark remark = models.get(Remark.class, 1);
        Gallery gallery = new Gallery();
        gallery.id = 12L;
        gallery.remarks.add(remark);

        models.save(gallery);

        assertThat(remark.isDirty()).isFalse();
        assertThat(stored("select gallery_id from remark")).containsExactly("12");
    }

    @Test
    void theTextOfValuesIsNotThatOfOutdatedOnes() {
        models.inScope(() -> {
            assertThat(gallery().files).containsExactly("peak.png").hasToString("[peak.png]");
            database.execute("update gallery_files set files = 'lake.png'");

            assertThat(gallery().files.toString()).isEqualTo("[not loaded]");
        });
    }
}
