package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.ColumnConverter;
import dev.modelorm.model.Convert;
import dev.modelorm.model.Id;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** After a save the model holds what its converters made of the values. */
class RoundingConvertersTest extends EngineTest {
    static class Cents implements ColumnConverter<BigDecimal, Long> {
        @Override
        public Long toColumn(BigDecimal value) {
            return value.movePointRight(2).setScale(0, RoundingMode.HALF_UP).longValueExact();
        }

        @Override
        public BigDecimal fromColumn(Long stored) {
            return BigDecimal.valueOf(stored, 2);
        }
    }

    static class LowerCase implements ColumnConverter<String, String> {
        @Override
        public String toColumn(String value) {
            return value.toLowerCase(Locale.ROOT);
        }

        @Override
        public String fromColumn(String stored) {
            return stored;
        }
    }

    static class OneWay implements ColumnConverter<String, String> {
        @Override
        public String toColumn(String value) {
            return "#" + value;
        }

        @Override
        public String fromColumn(String stored) {
            return stored;
        }
    }

    static class Unreadable extends OneWay {
        @Override
        public String fromColumn(String stored) {
            throw new UnsupportedOperationException();
        }
    }

    static class Donor extends Model {
        @Id
        @Convert(LowerCase.class)
        String email = "Ann@Example.com";

        @Convert(Cents.class)
        BigDecimal pledge;

        @Convert(OneWay.class)
        String pin;

        @Convert(Unreadable.class)
        String card;

        @Values
        @Convert(LowerCase.class)
        Set<String> causes = new HashSet<>();
    }

    private final Donor donor = new Donor();

    @BeforeEach
    void createTables() {
        tables(
                "donor(email varchar(99) primary key, pledge bigint, pin varchar(9), card varchar(9))",
                "donor_causes(donor_id varchar(99), causes varchar(9))");
    }

    @Test
    void theModelEqualsAFreshLoad() {
        donor.pledge = new BigDecimal("1.005");
        donor.causes.add("Art");
        models.save(donor);
        assertThat(donor.pledge).isEqualTo("1.01");
        assertThat(donor.toMap())
                .isEqualTo(models.get(Donor.class, "Ann@Example.com").toMap());
        assertThat(statements(donor::save)).isEmpty();
    }

    @Test
    void itsRowIsOneInstance() {
        models.inScope(() -> {
            models.save(donor);
            assertThat(models.query(Donor.class).list().get(0)).isSameAs(donor);
        });
    }

    @Test
    void aOneWayConverterIsNotAppliedTwice() {
        donor.pin = "1";
        donor.card = "2";
        models.save(donor);
        assertThat(stored("select pin, card from donor")).containsExactly("#1 #2");
    }
}
