package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.ColumnConverter;
import dev.modelorm.model.Convert;
import dev.modelorm.model.Id;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** A document can be sent back where a reference's key is a class of the application's. */
class KeyObjectsInJsonTest extends EngineTest {
    record Isbn(String digits) {}

    static class IsbnText implements ColumnConverter<Isbn, String> {
        @Override
        public String toColumn(Isbn value) {
            return value.digits();
        }

        @Override
        public Isbn fromColumn(String stored) {
            return new Isbn(stored);
        }
    }

    static class Edition extends Model {
        @Id
        @Convert(IsbnText.class)
        Isbn isbn;
    }

    static class Blurb extends Model {
        final Ref<Edition> edition = Ref.empty();
        Long id;
    }

    @Test
    void theKeyIsReadAsItWasWritten() {
        Blurb blurb = new Blurb();
        blurb.edition.setKey(new Isbn("7"));
        assertThat(keyIn(context.getBean(JsonMapper.class).writeValueAsString(blurb)))
                .isEqualTo(new Isbn("7"));
    }

    @Test
    void theKeyIsTakenFromAWholeTarget() {
        assertThat(keyIn("{\"edition\": {\"isbn\": {\"digits\": \"7\"}}}")).isEqualTo(new Isbn("7"));
    }

    @Test
    void theStoredFormAndNullAreTakenToo() {
        assertThat(keyIn("{\"edition\": \"7\"}")).isEqualTo(new Isbn("7"));
        assertThat(keyIn("{\"edition\": {\"isbn\": \"7\"}}")).isEqualTo(new Isbn("7"));
        assertThat(keyIn("{\"edition\": null}")).isNull();
    }

    @Test
    void anObjectWithoutTheKeyIsRefused() {
        assertThatThrownBy(() -> keyIn("{\"edition\": {\"title\": \"Emma\"}}")).hasMessageContaining("takes a key");
    }

    private Object keyIn(String json) {
        return context.getBean(JsonMapper.class)
                .readValue(json, Blurb.class)
                .edition
                .key();
    }
}
