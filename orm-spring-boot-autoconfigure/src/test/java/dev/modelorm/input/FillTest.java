package dev.modelorm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.MassAssignmentException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.model.Fillable;
import dev.modelorm.model.Guarded;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.model.Version;
import dev.modelorm.validation.ModelValidationException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FillTest {

    static class Signup extends Model {
        Long id;

        @TenantColumn
        String tenant;

        @Version
        int version;

        @Stamp
        Instant updatedAt;

        @SoftDelete
        boolean deleted;

        @Guarded
        String role;

        String name;
        Boolean agreed;
        Integer age;
        BigDecimal price;
        LocalDate born;
        LocalDateTime starts;

        void setName(String name) {
            this.name = name.strip();
        }
    }

    static class Listed extends Model {
        Long id;

        @Fillable
        String open;

        String closed;
    }

    @ParameterizedTest
    @CsvSource({
        "agreed, on, true",
        "agreed, TRUE, true",
        "agreed, 1, true",
        "agreed, off, false",
        "age, ' 42\u00a0', 42",
        "age, '', null",
        "price, -1.50, -1.50",
        "born, 2025-04-03, 2025-04-03",
        "starts, 2025-04-03 14:30, 2025-04-03T14:30",
        "starts, 2025-04-03T14:30:05, 2025-04-03T14:30:05",
        "NAME, ' Ann ', Ann"
    })
    void convertsTextAsPeopleTypeIt(String property, String typed, String expected) {
        assertThat(String.valueOf(new Signup().fill(Map.of(property, typed)).get(property)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "born, 03/04/2025, 2025-04-30",
        "age, '1,234', 1234",
        "price, '1,5', 1234.5",
        "age, 1.5, whole number",
        "age, 99999999999, range",
        "agreed, maybe, true or false",
        "born, 2025-02-30, a date"
    })
    void refusesWhatIsAmbiguousAndChangesNothing(String property, String typed, String accepted) {
        Signup signup = new Signup();
        assertThatThrownBy(() -> signup.fill(Map.of("name", "Ann", property, typed)))
                .isInstanceOf(ModelValidationException.class)
                .hasMessageContainingAll(property, accepted);
        assertThat(signup.changedProperties()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"id", "ID", "tenant", "version", "updatedAt", "updated_at", "UpdatedAt", "deleted", "role"})
    void neverSetsWhatIsProtected(String property) {
        Signup signup = new Signup();
        assertThatThrownBy(() -> signup.fill(Map.of("name", "Ann", property, "1")))
                .isInstanceOf(MassAssignmentException.class);
        assertThat(signup.changedProperties()).isEmpty();
    }

    @Test
    void takesOnlyFillablePropertiesOnceOneIsMarked() {
        assertThat(new Listed().fill(Map.of("open", "x")).changedProperties()).containsExactly("open");
        assertThatThrownBy(() -> new Listed().fill(Map.of("closed", "x"))).isInstanceOf(MassAssignmentException.class);
        assertThatThrownBy(() -> new Listed().fill(Map.of("opne", "x"))).isInstanceOf(UnknownPropertyException.class);
    }
}
