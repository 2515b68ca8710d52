package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A subtype inside a JSON collection keeps its type, whichever way it is given. */
class JsonSubtypesTest extends EngineTest {
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind", defaultImpl = Cash.class)
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Cash.class, name = "cash"),
        @JsonSubTypes.Type(value = Card.class, name = "card")
    })
    interface Payment {}

    record Cash(int amount) implements Payment {}

    record Card(int amount, String issuer) implements Payment {}

    record Signed<T>(T content) {}

    static class Sale extends Model {
        Long id;

        @Json
        List<Payment> payments;

        @Json
        Map<String, List<Payment>> refunds;

        @Json
        Signed<Payment> deposit;
    }

    private static final Card CARD = new Card(5, "visa");

    @BeforeEach
    void createTable() {
        tables("sale(id {id}, payments {json}, refunds {json}, deposit {json})");
    }

    @Test
    void fillKeepsSubtypes() {
        Long id = models.create(
                        Sale.class,
                        Map.of(
                                "payments",
                                List.of(CARD),
                                "refunds",
                                Map.of("may", Set.of(CARD)),
                                "deposit",
                                new Signed<>(CARD)))
                .id;
        Sale loaded = models.get(Sale.class, id);
        assertThat(loaded.payments).containsExactly(CARD);
        assertThat(loaded.refunds).isEqualTo(Map.of("may", List.of(CARD)));
        assertThat(loaded.deposit.content()).isEqualTo(CARD);
    }

    @Test
    void objectsAndMapsCanBeMixed() {
        Sale sale = new Sale();
        sale.set("payments", List.of(CARD, Map.of("kind", "card", "amount", 1, "issuer", "amex")));
        assertThat(sale.payments).containsExactly(CARD, new Card(1, "amex"));
    }

    @Test
    void bulkUpdatesAndConditionsKeepSubtypes() {
        Long id = models.save(new Sale()).id;
        models.query(Sale.class).everyRow().update(Map.of("payments", List.of(CARD)));
        assertThat(models.get(Sale.class, id).payments).containsExactly(CARD);
        assertThat(models.query(Sale.class).where("payments").is(List.of(CARD)).count())
                .isOne();
        assertThat(models.query(Sale.class)
                        .where("payments")
                        .is(List.of(new Cash(5)))
                        .count())
                .isZero();
    }
}
