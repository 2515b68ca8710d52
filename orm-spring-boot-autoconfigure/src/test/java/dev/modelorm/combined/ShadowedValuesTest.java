package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A name must mean one field, or input would go to one and output come from the other. */
class ShadowedValuesTest extends EngineTest {
    static class Memo extends Model {
        Long id;

        @Values
        Set<String> tags = new HashSet<>();
    }

    @SuppressWarnings("HidingField")
    static class UrgentMemo extends Memo {
        @Values
        Set<String> tags = new HashSet<>();
    }

    @Test
    void aValueCollectionThatIsDeclaredAgainIsRefused() {
        assertThatThrownBy(() -> new UrgentMemo().set("tags", List.of("a")))
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContainingAll("UrgentMemo.tags", "Rename");
    }
}
