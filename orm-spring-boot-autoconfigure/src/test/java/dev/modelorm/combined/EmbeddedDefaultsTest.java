package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Guarded;
import dev.modelorm.model.Model;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Input that brings an embedded value into being leaves its other parts as the class starts them. */
class EmbeddedDefaultsTest extends EngineTest {
    static class Listing {
        public String title;
        public int days = 30;

        @Guarded
        public boolean moderated = true;
    }

    static class Advert extends Model {
        Long id;

        @Embedded
        Listing listing;
    }

    @BeforeEach
    void createTheTable() {
        tables("advert(id {id}, listing_title varchar(9), listing_days int, listing_moderated boolean)");
    }

    @Test
    void aJsonBodyKeepsTheInitialValueOfAGuardedPart() {
        Advert advert = context.getBean(JsonMapper.class)
                .readValue("{\"listing\": {\"title\": \"Bike\", \"moderated\": false}}", Advert.class);

        assertThat(models.get(Advert.class, models.save(advert).id).listing.moderated)
                .isTrue();
    }

    @Test
    void fillKeepsTheInitialValuesOfThePartsThatItLeavesOut() {
        models.create(Advert.class, Map.of("listing.title", "Bike"));

        assertThat(stored("select listing_title, listing_days from advert where listing_moderated"))
                .containsExactly("Bike 30");
    }

    @Test
    void blankInputMakesNoValue() {
        assertThat(models.create(Advert.class, Collections.singletonMap("listing.title", null)).listing)
                .isNull();
    }
}
