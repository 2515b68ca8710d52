package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.json.JsonMapper;

/** A controller may return {@code toMap()}, whose values must then be written as they are in the model's JSON. */
class WrittenMapsTest extends EngineTest {

    static class Place {
        String city = "Oslo";

        @JsonIgnore
        String code = "hidden";
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = Square.class, name = "square"))
    interface Shape {}

    record Square(int side) implements Shape {}

    static class Plot extends Model {
        Long id;

        @Embedded
        Place place = new Place();

        @Json
        List<Shape> shapes = List.of(new Square(1));

        @Json
        Map<String, List<Shape>> layers = Map.of("top", List.of(new Square(2)));

        @Values
        @Embedded
        List<Place> former = new ArrayList<>(List.of(new Place()));

        @Values
        @Embedded
        Map<String, Place> named = new HashMap<>(Map.of("home", new Place()));

        final Ref<Plot> next = Ref.empty();
    }

    private JsonMapper mapper;

    @BeforeEach
    void buildMapper() {
        mapper = JsonMapper.builder()
                .addModule(context.getBean("ormJacksonModule", JacksonModule.class))
                .build();
    }

    @Test
    void theMapGivesTheSameJsonAsTheModel() {
        Plot plot = new Plot();
        plot.next.set(new Plot());

        assertThat(mapper.readTree(mapper.writeValueAsString(plot.toMap())))
                .isEqualTo(mapper.readTree(mapper.writeValueAsString(plot)));
    }

    @Test
    void namedPropertiesAreWrittenWhole() {
        assertThat(mapper.writeValueAsString(List.of(new Plot().toMap("place", "shapes"))))
                .isEqualTo("[{\"place\":{\"city\":\"Oslo\"},\"shapes\":[{\"kind\":\"square\",\"side\":1}]}]");
    }

    @Test
    void whatTheApplicationPutsInIsWrittenAsItIs() {
        Map<String, Object> map = new Plot().toMap("place", "shapes");
        map.put("place", "none");
        map.put("shapes", List.of("round"));

        assertThat(mapper.writeValueAsString(map)).isEqualTo("{\"place\":\"none\",\"shapes\":[\"round\"]}");
    }
}
