package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.query.Query;
import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What an expression computes is rounded to its column's scale, like any other value. */
class DecimalExpressionsTest extends EngineTest {

    static class Wallet extends Model {
        Long id;
        BigDecimal balance;
        BigDecimal fine;
    }

    private static final BigDecimal DIME = new BigDecimal("0.10");

    @BeforeEach
    void createTable() {
        tables("wallet(id {id}, balance decimal(20,2), fine decimal(38,10))");
    }

    @Test
    void aBalanceCanBeSpentToTheLastCent() {
        Wallet wallet = wallet("0.30");
        Query<Wallet> spending =
                models.query(Wallet.class).where("balance").atLeast(DIME).setExpression("balance", "balance - ?", DIME);

        for (int i = 0; i < 3; i++) {
            assertThat(spending.update(Map.of())).isOne();
        }

        assertThat(models.get(Wallet.class, wallet.id).balance).isEqualTo("0.00");
    }

    @Test
    void aSaveRoundsHalfUp() {
        Map.of("10.10", "10.61", "-10.10", "-10.61", "0.70", "0.74", "99.99", "104.99")
                .forEach((before, after) -> {
                    Wallet wallet = wallet(before);

                    wallet.setExpression("balance", "balance * ?", new BigDecimal("1.05"))
                            .save();

                    assertThat(wallet.balance).isEqualTo(after);
                    assertThat(models.query(Wallet.class)
                                    .where("balance")
                                    .is(after)
                                    .count())
                            .isOne();
                });
    }

    @Test
    void anInsertRoundsToo() {
        Wallet wallet = new Wallet();
        wallet.setExpression("balance", "1.005");

        assertThat(models.save(wallet).balance).isEqualTo("1.01");
    }

    @Test
    void aWideScaleShowsNoBinaryFraction() {
        Wallet wallet = wallet("1234567.10");

        wallet.setExpression("fine", "balance + ?", new BigDecimal("0.1")).save();

        assertThat(wallet.fine).isEqualByComparingTo("1234567.2");
    }

    @Test
    void largeNumbersAndNullsStayAsTheyAre() {
        Wallet whole = wallet("9007199254740992");
        Wallet cents = wallet("12345678901234.56");

        whole.setExpression("balance", "balance + 1")
                .setExpression("fine", "fine + 1")
                .save();
        cents.setExpression("balance", "balance + 1").save();

        assertThat(whole.balance).isEqualTo("9007199254740993.00");
        assertThat(whole.fine).isNull();
        assertThat(cents.balance).isEqualTo("12345678901235.56");
    }

    private Wallet wallet(String balance) {
        return models.create(Wallet.class, Map.of("balance", balance));
    }
}
