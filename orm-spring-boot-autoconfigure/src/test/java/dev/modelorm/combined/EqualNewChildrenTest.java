package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lombok.EqualsAndHashCode;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** New children whose {@code equals} compares only the key are all equal, so a set would keep just one. */
class EqualNewChildrenTest extends EngineTest {
    static class Cart extends Model {
        Long id;
        String name;

        @HasMany
        Set<Line> lines = new LinkedHashSet<>();
    }

    @EqualsAndHashCode(callSuper = false, of = "id")
    static class Line extends Model {
        Long id;
        String name;
        final Ref<Cart> cart = Ref.empty();
    }

    @Test
    void fillRefusesToDropOne() {
        Cart cart = new Cart();
        assertThatThrownBy(() ->
                        cart.fill(Map.of("name", "mine", "lines", List.of(Map.of("name", "a"), Map.of("name", "b")))))
                .hasMessageContainingAll("Cart.lines", "equals");
        assertThat(cart.name).isNull();
    }

    @Test
    void aJsonBodyRefusesToDropOne() {
        assertThatThrownBy(() -> context.getBean(JsonMapper.class).readValue("""
                {"lines": [{"name": "a"}, {"name": "b"}]}""", Cart.class))
                .hasMessageContainingAll("Cart.lines", "equals");
    }

    @Test
    void trueDuplicatesBecomeOne() {
        Cart cart = new Cart();
        cart.fill(Map.of("lines", List.of(Map.of("name", "a"), Map.of("name", "a"))));
        assertThat(cart.lines).hasSize(1);
    }
}
