package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.validation.ModelValidationException;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DuplicateKeyException;

/** Models that were made with {@code new}, or came out of a session or a cache. */
class DetachedModelsTest extends EngineTest {

    static class Harbour extends Model {
        Long id;

        @NotBlank
        String name;

        @HasMany
        List<Yacht> yachts = new ArrayList<>();
    }

    static class Yacht extends Model {
        Long id;

        @NotBlank
        String name;

        @NotNull
        final Ref<Harbour> harbour = Ref.empty();
    }

    @BeforeEach
    void createTables() {
        tables("harbour(id {id}, name varchar(9))", "yacht(id {id}, name varchar(9), harbour_id bigint)");
        sql("insert into harbour (name) values ('North')");
        sql("insert into yacht (name, harbour_id) values ('Auk', 1)");
    }

    private static Yacht yacht(String name) {
        Yacht yacht = new Yacht();
        yacht.name = name;
        return yacht;
    }

    @Test
    void aDeserializedModelLoadsItsChildrenWithinAScope() {
        Harbour copy = serializedCopy(models.get(Harbour.class, 1));

        models.inScope(() -> assertThat(copy.yachts).singleElement().isSameAs(models.get(Yacht.class, 1)));
    }

    @Test
    void aDeserializedModelLoadsItsTargetWithinATransaction() {
        Yacht copy = serializedCopy(models.get(Yacht.class, 1));

        database.transaction(() -> assertThat(copy.harbour.get().name).isEqualTo("North"));
    }

    @Test
    void aScopeThatHasEndedServesNoDeserializedModel() {
        Harbour copy = models.inScope(() -> serializedCopy(models.get(Harbour.class, 1)));

        assertThatThrownBy(copy.yachts::size).hasMessageContaining("ModelManager.attach");
    }

    @Test
    void aNewParentValidatesItsNewChildren() {
        Harbour harbour = new Harbour();
        harbour.yachts.addAll(List.of(yacht("Eider"), yacht("")));

        assertThat(harbour.validate().asMap()).containsOnlyKeys("name", "yachts[1].name");
    }

    @Test
    void aNewChildValidatesItsNewParent() {
        Yacht yacht = yacht("Eider");
        yacht.harbour.set(new Harbour());
        yacht.harbour.get().yachts.add(yacht);

        assertThat(yacht.validate().asMap()).containsOnlyKeys("harbour.name");
    }

    @Test
    void aNewModelWithAStoredKeyIsToldOfUpsert() {
        Harbour again = new Harbour();
        again.id = 1L;
        again.name = "South";

        assertThatThrownBy(() -> models.save(again))
                .isInstanceOf(DuplicateKeyException.class)
                .hasMessageContaining("upsert");
    }

    @Test
    void aTargetWithOnlyAKeyIsToldOfSetKey() {
        Yacht yacht = yacht("Eider");
        yacht.harbour.set(new Harbour());
        yacht.harbour.get().id = 1L;

        assertThatThrownBy(() -> models.save(yacht))
                .isInstanceOf(ModelValidationException.class)
                .hasMessageContaining("Ref.setKey");
    }
}
