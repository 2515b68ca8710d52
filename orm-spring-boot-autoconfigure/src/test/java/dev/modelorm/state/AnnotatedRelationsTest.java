package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Table;
import dev.modelorm.query.Query;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.ser.std.ToStringSerializer;
import tools.jackson.databind.util.StdConverter;

/** Jackson's own serializers on relations. */
class AnnotatedRelationsTest extends ShelfTest {

    @Table(name = "shelf")
    static class Rack extends Model {
        Long id;

        @HasMany
        @JsonSerialize(contentUsing = ToStringSerializer.class)
        Set<Volume> volumes = new HashSet<>();

        @HasMany
        @JsonSerialize(converter = Size.class)
        List<Volume> count = new ArrayList<>();

        @Override
        public String toString() {
            return "rack " + id;
        }
    }

    @Table(name = "book")
    static class Volume extends Model {
        Long id;
        String title;
        final Ref<Rack> shelf = Ref.empty();

        @JsonSerialize(using = ToStringSerializer.class)
        public Rack getShelf() {
            return shelf.get();
        }

        @Override
        public String toString() {
            return "volume " + id;
        }
    }

    static class Size extends StdConverter<List<Volume>, Integer> {
        @Override
        public Integer convert(List<Volume> volumes) {
            return volumes.size();
        }
    }

    private String json(Query<?> query) {
        Object model = query.first().orElseThrow();
        AtomicReference<String> text = new AtomicReference<>();
        assertThat(statements(() -> text.set(context.getBean(JsonMapper.class).writeValueAsString(model))))
                .isEmpty();
        return text.get();
    }

    @Test
    void applyToWhatWasAskedFor() {
        assertThat(json(models.query(Rack.class).with("volumes", "count")))
                .contains("\"volumes\":[\"volume 1\",\"volume 2\"]", "\"count\":2");
        assertThat(json(models.query(Volume.class).with("shelf"))).contains("\"shelf\":\"rack 1\"");
    }

    @Test
    void leaveTheRestAsItIs() {
        assertThat(json(models.query(Rack.class))).isEqualTo("{\"id\":1}");
        assertThat(json(models.query(Volume.class))).contains("\"shelf\":1");
    }
}
