package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Guarded;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Jackson's settings for nulls and merging hold for references, embedded values and value collections. */
class JsonPatchesTest extends EngineTest {
    public static class Address {
        public String city;
        public String zip = "none";

        @Guarded
        public Boolean checked;
    }

    public static class Guest extends Model {
        Long id;

        @JsonSetter(nulls = Nulls.SKIP)
        final Ref<Guest> host = Ref.empty();

        @JsonMerge
        @JsonSetter(nulls = Nulls.SKIP)
        @Embedded
        public Address address = new Address();

        @JsonMerge
        @JsonSetter(nulls = Nulls.SKIP, contentNulls = Nulls.SKIP)
        @Values
        public Set<String> tags = new HashSet<>(Set.of("old"));
    }

    private Guest patched(String document) {
        Guest guest = new Guest();
        guest.host.setKey(3L);
        guest.address.zip = "0150";
        return context.getBean(JsonMapper.class).readerForUpdating(guest).readValue(document);
    }

    @Test
    void aNullThatIsToBeSkippedClearsNothing() {
        Guest guest = patched("""
                {"host": null, "address": null, "tags": null}""");
        assertThat(guest.host.key()).isEqualTo(3L);
        assertThat(guest.address.zip).isEqualTo("0150");
        assertThat(guest.tags).containsExactly("old");
    }

    @Test
    void aMergeKeepsWhatTheDocumentLeavesOutAndSetsNothingGuarded() {
        Guest guest = patched("""
                {"address": {"city": "Oslo", "checked": true}, "tags": ["new", null]}""");
        assertThat(guest.address).extracting("city", "zip", "checked").containsExactly("Oslo", "0150", null);
        assertThat(guest.tags).containsExactlyInAnyOrder("old", "new");
    }
}
