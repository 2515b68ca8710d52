package dev.modelorm.sealed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.model.ColumnConverter;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Its key is in the database, so Boot makes it wait for the scripts. */
public class Cipher implements ColumnConverter<String, String> {
    public Cipher(JdbcClient keys) {
        assertThat(keys).isNotNull();
    }

    @Override
    public String toColumn(String value) {
        return value;
    }

    @Override
    public String fromColumn(String stored) {
        return stored;
    }
}
