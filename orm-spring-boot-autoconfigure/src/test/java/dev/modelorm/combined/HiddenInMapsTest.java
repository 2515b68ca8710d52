package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIgnoreType;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Json;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What Jackson's annotations keep out of a model's JSON is kept out of its map too. */
class HiddenInMapsTest extends EngineTest {

    static class Writer extends Model {
        Long id;
        String name = "ann";
        String secret = "s";
    }

    static class Essay extends Model {
        Long id;

        @JsonIgnoreProperties("secret")
        final Ref<Writer> author = Ref.empty();

        @JsonIncludeProperties("name")
        @ManyToMany
        final List<Writer> readers = new ArrayList<>();

        final Ref<Writer> editor = Ref.empty();
    }

    @JsonIgnoreType
    record Credentials(String token) {}

    @JsonIgnoreProperties("password_hash")
    static class Login extends Model {
        Long id;
        String passwordHash;
        boolean isRoot;

        @Json
        Credentials credentials;

        @JsonBackReference
        final Ref<Writer> writer = Ref.empty();

        @JsonIgnore
        public boolean isRoot() {
            return isRoot;
        }
    }

    @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.NONE)
    static class Vault extends Model {
        Long id;
        String code;

        @JsonProperty
        String label;

        public Long getId() {
            return id;
        }
    }

    @Test
    void aRelationHidesPropertiesOfItsModels() {
        Writer writer = new Writer();
        writer.id = 1L;
        Essay essay = new Essay();
        essay.author.set(writer);
        essay.readers.add(writer);
        essay.editor.set(writer);

        for (Map<String, Object> map : List.of(essay.toMap(), essay.toMap("author", "readers", "editor"))) {
            assertThat(map)
                    .containsEntry("author", Map.of("id", 1L, "name", "ann"))
                    .containsEntry("readers", List.of(Map.of("name", "ann")))
                    .containsEntry("editor", Map.of("id", 1L, "name", "ann", "secret", "s"));
        }
    }

    @Test
    void everyWayOfIgnoringAPropertyHidesIt() {
        assertThat(new Login().toMap()).containsOnlyKeys("id");
    }

    @Test
    void fieldsThatJacksonIsToldNotToSeeAreHidden() {
        assertThat(new Vault().toMap()).containsOnlyKeys("id", "label");
    }
}
