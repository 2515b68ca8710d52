package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Guarded;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import java.util.Set;
import lombok.AllArgsConstructor;
import lombok.Builder;
import lombok.NoArgsConstructor;
import lombok.Singular;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonPOJOBuilder;
import tools.jackson.databind.json.JsonMapper;

/** A builder that is marked for Jackson, as Lombok's {@code @Jacksonized} does, sets only what {@code fill} may. */
class JsonBuildersTest extends EngineTest {
    @Builder
    @NoArgsConstructor
    @AllArgsConstructor
    @JsonDeserialize(builder = Login.LoginBuilder.class)
    public static class Login extends Model {
        Long id;
        String name;

        @Guarded
        boolean admin;

        @Guarded
        @Singular
        @Values
        Set<String> roles;

        @JsonPOJOBuilder(withPrefix = "")
        public static class LoginBuilder {}
    }

    public record Card(String number, @Guarded Boolean checked) {}

    @Builder
    @NoArgsConstructor
    @AllArgsConstructor
    @JsonDeserialize(builder = Payer.PayerBuilder.class)
    public static class Payer extends Model {
        Long id;

        @Embedded
        Card card;

        @JsonPOJOBuilder(withPrefix = "")
        public static class PayerBuilder {}
    }

    @Test
    void protectedPropertiesAreIgnored() {
        Login login = context.getBean(JsonMapper.class).readValue("""
                {"id": 4, "name": "Ann", "admin": true, "roles": ["root"], "role": "boss"}""", Login.class);
        assertThat(login.name).isEqualTo("Ann");
        assertThat(login.id).isNull();
        assertThat(login.admin).isFalse();
        assertThat(login.roles).isEmpty();
    }

    @Test
    void aBuilderThatTakesAPartlyGuardedValueIsRefused() {
        assertThatThrownBy(() -> context.getBean(JsonMapper.class).readValue("{}", Payer.class))
                .hasMessageContainingAll("Payer.card", "builder");
    }
}
