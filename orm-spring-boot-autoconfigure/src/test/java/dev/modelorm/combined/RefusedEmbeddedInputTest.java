package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.model.Embedded;
import dev.modelorm.model.Model;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.util.Assert;

/** A refused {@code fill} changes nothing, even where a setter copies into the embedded value that the model has. */
class RefusedEmbeddedInputTest {
    static class Address {
        String city;
    }

    static class Host extends Model {
        Long id;
        String name;

        @Embedded
        Address address = new Address();

        public void setAddress(Address given) {
            address.city = given.city;
        }

        public void setName(String given) {
            Assert.hasText(given, "a blank name");
            name = given;
        }
    }

    @Test
    void theValueGetsItsPartsBack() {
        Host host = new Host();
        assertThatThrownBy(() -> host.fill(Map.of("address.city", "Oslo", "name", " ")))
                .hasMessage("a blank name");
        assertThat(host.address.city).isNull();
    }
}
