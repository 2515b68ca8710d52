package dev.modelorm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.Rule;
import dev.modelorm.validation.ThrowOnInvalid;
import dev.modelorm.validation.ValidationErrors;
import dev.modelorm.validation.ValidationRule;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.StaticMessageSource;

class ValidationTest extends EngineTest {

    static class Account extends Model {
        Long id;

        @Rule("required")
        @Rule("email")
        String email;

        @Rule(value = "minLength", args = "6", message = "needs {0} or more")
        String password;

        @Size(max = 3, message = "{too.long}")
        String initials;

        String country;

        @Override
        protected void onValidate(ValidationErrors errors) {
            if (password != null && password.equals(email)) {
                errors.add("password", "must differ from the email");
            }
        }
    }

    @Table(name = "account")
    @ThrowOnInvalid(ThrowOnInvalid.When.ON_SET)
    static class Strict extends Account {}

    @Table(name = "account")
    @ThrowOnInvalid(ThrowOnInvalid.When.NEVER)
    static class Lenient extends Account {}

    @Table(name = "account")
    static class Custom extends Account {
        @Rule(
                value = "oneOf",
                args = {"a", "b"})
        String plan;
    }

    static class Rules {
        @Bean
        ValidationRule oneOf() {
            return (value, args) -> args.contains(String.valueOf(value));
        }

        @Bean
        ValidationRule email() {
            return (value, args) -> String.valueOf(value).endsWith("@ours");
        }

        @Bean
        MessageSource messageSource() {
            StaticMessageSource messages = new StaticMessageSource();
            messages.addMessage("too.long", Locale.getDefault(), "is too long for us");
            return messages;
        }
    }

    @BeforeEach
    void createTable() {
        tables(
                "account(id {id}, email varchar(30), password varchar(30), initials varchar(9), plan varchar(9), country varchar(2) not null)");
    }

    @Test
    void gathersEveryKindOfErrorBeforeAnySql() {
        restart(List.of(Rules.class));
        assertThat(statements(() -> assertThatExceptionOfType(ModelValidationException.class)
                        .isThrownBy(() -> models.create(
                                Custom.class,
                                Map.of("email", "a@b.c", "password", "a@b.c", "initials", "ABCD", "plan", "z")))
                        .satisfies(e -> assertThat(e.errors().asMap())
                                .containsExactly(
                                        entry("initials", List.of("is too long for us")),
                                        entry("email", List.of("is not valid")),
                                        entry("password", List.of("needs 6 or more", "must differ from the email")),
                                        entry("plan", List.of("is not valid")),
                                        entry("country", List.of("must not be null"))))))
                .isEmpty();
    }

    @Test
    void anUnknownRuleIsABrokenModel() {
        assertThatThrownBy(() -> models.save(new Custom()))
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContaining("'oneOf'");
    }

    @Test
    void throwsOnSetWhereAskedAndChangesNothing() {
        Strict strict = new Strict();
        strict.set("email", "a@example.com");
        assertThatThrownBy(() -> strict.fill(Map.of("email", "nonsense", "initials", "A")))
                .isInstanceOf(ModelValidationException.class)
                .hasMessageContaining("email");
        assertThat(strict.toMap("email", "initials").values()).containsExactly("a@example.com", null);
    }

    @Test
    void keepsErrorsAndSavesWhereAskedNeverToThrow() {
        Lenient lenient = models.create(Lenient.class, Map.of("country", "PL", "password", "secret"));
        assertThat(lenient.validationErrors().asMap()).containsExactly(entry("email", List.of("is required")));
        assertThat(stored("select id from account")).hasSize(1);
    }
}
