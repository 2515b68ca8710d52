package dev.modelorm.fleet;

import dev.modelorm.model.Model;
import dev.modelorm.model.TenantColumn;

public class Fine extends Model {
    Long id;

    @TenantColumn
    String firm;

    Integer amount;
}
