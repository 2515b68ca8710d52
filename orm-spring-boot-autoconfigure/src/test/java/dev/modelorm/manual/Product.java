package dev.modelorm.manual;

import dev.modelorm.model.Column;
import dev.modelorm.model.Guarded;
import dev.modelorm.model.Index;
import dev.modelorm.model.Model;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.Table;
import dev.modelorm.model.Version;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;

@Table(name = "product")
@Index(properties = "sku", unique = true)
class Product extends Model {
    UUID id;
    String sku;
    int stock;

    @Column(precision = 10, scale = 2)
    BigDecimal price;

    @Guarded
    boolean featured;

    @Version
    int version;

    @Stamp(Stamp.On.CREATE)
    Instant createdAt;

    transient String label; // no column
}
