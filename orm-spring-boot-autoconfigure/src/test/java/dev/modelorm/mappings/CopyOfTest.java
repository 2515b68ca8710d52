package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.model.Embedded;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.model.Values;
import dev.modelorm.model.Version;
import dev.modelorm.tenant.Tenant;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CopyOfTest extends MappingTest {

    static class Template extends Model {
        UUID id;
        String secret;

        @TenantColumn
        String firm;

        @Json
        List<String> lines = new ArrayList<>();

        @Embedded
        Address address;

        @Values
        Set<String> tags = new LinkedHashSet<>();

        final Ref<Template> parent = Ref.empty();

        @HasMany
        List<Template> children = new ArrayList<>();

        @Version
        int version;

        @Stamp(Stamp.On.CREATE)
        Instant createdAt;

        @SoftDelete
        boolean deleted;

        @Override
        protected Object onColumnChange(String property, Object value) {
            return property.equals("secret") ? "#" + value : value;
        }
    }

    @BeforeEach
    void createTable() {
        createTablesOf(List.of(Template.class));
    }

    private Template original() {
        Template template = new Template();
        template.secret = "word";
        template.lines.add("one");
        template.address = new Address("Oslo", "1");
        template.tags.add("a");
        template.parent.set(new Template());
        template.children.add(new Template());
        return models.save(template);
    }

    @Test
    void aCopyHasTheValuesAndNothingOfTheRow() {
        models.asTenant(Tenant.of("firm", "a"), () -> {
            Template original = original();
            original.delete();

            Template copy = models.copyOf(original);

            assertThat(copy)
                    .extracting("id", "firm", "version", "createdAt", "deleted", "children")
                    .containsExactly(null, null, 0, null, false, List.of());
            copy.lines.add("two");
            copy.tags.add("b");
            copy.save();
            assertThat(models.get(Template.class, copy.id))
                    .extracting("secret", "lines", "address", "tags", "parent")
                    .containsExactly(
                            "#word", List.of("one", "two"), original.address, Set.of("a", "b"), original.parent);
            assertThat(original.isDirty()).isFalse();
        });
    }

    @Test
    void aPartlyLoadedModelIsRefused() {
        models.asTenant(Tenant.of("firm", "a"), () -> {
            original();
            Template part = models.query(Template.class).only("secret").first().orElseThrow();

            assertThatThrownBy(() -> models.copyOf(part)).hasMessageContaining("only in part");
        });
    }
}
