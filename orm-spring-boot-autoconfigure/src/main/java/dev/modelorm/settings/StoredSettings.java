package dev.modelorm.settings;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.modelorm.model.Column;
import dev.modelorm.model.DatabaseDefault;
import dev.modelorm.model.Id;
import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** One tenant's row. Applications have this table in their migrations, so it can never change. */
@Table(name = "orm_settings")
final class StoredSettings extends Model {
    /** What a TEXT column holds on MySQL and MariaDB. */
    static final int MOST_BYTES = 65_535;

    /** A digest, so that no collation can take two tenants for one. */
    @Id
    @Column(name = "id", length = 64)
    @Nullable
    String id;

    @Column(name = "tenant", definition = "text not null")
    @Nullable
    String tenant;

    /** Left to the database, so that an upsert without it locks the row and keeps what it holds. */
    @DatabaseDefault
    @JsonIgnore
    @Column(name = "data", definition = "text")
    @Nullable
    String data;

    static StoredSettings of(String tenant) {
        StoredSettings row = new StoredSettings();
        row.id = keyOf(tenant);
        row.tenant = tenant;
        return row;
    }

    static String keyOf(String tenant) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(tenant.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }
}
