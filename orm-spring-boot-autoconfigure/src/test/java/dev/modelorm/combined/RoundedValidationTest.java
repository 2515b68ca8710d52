package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ModelValidationException;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Positive;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What is stored must be valid, also where its column rounds it. */
class RoundedValidationTest extends EngineTest {

    static class Fee extends Model {
        Long id;

        @Positive
        @DecimalMax(value = "10", inclusive = false)
        BigDecimal amount;

        @Digits(integer = 4, fraction = 2)
        BigDecimal tax;
    }

    private final Fee fee = new Fee();

    @BeforeEach
    void createTable() {
        tables("fee(id {id}, amount decimal(6,2), tax decimal(6,2))");
    }

    @Test
    void aValueThatRoundsOutOfItsBoundsIsRefused() {
        for (String amount : List.of("9.999", "0.001")) {
            fee.amount = new BigDecimal(amount);

            assertRefused("amount");
            assertThat(fee.amount).isEqualTo(amount);
        }
    }

    @Test
    void aValueThatRoundsWithinThemIsStored() {
        fee.amount = new BigDecimal("9.985");
        models.save(fee);

        assertThat(fee.amount).isEqualTo("9.99");

        fee.amount = new BigDecimal("9.991");
        fee.save();

        assertThat(fee.amount).isEqualTo("9.99");
    }

    @Test
    void roundingHidesNoErrorOfTheGivenValue() {
        fee.tax = new BigDecimal("1.005");

        assertRefused("tax");
    }

    private void assertRefused(String property) {
        assertThatThrownBy(() -> models.save(fee))
                .isInstanceOfSatisfying(
                        ModelValidationException.class,
                        e -> assertThat(e.errors().asMap()).containsOnlyKeys(property));
        assertThat(stored("select id from fee")).isEmpty();
    }
}
