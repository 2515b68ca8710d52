package dev.modelorm.manual;

import dev.modelorm.model.Model;
import dev.modelorm.model.TenantColumn;
import java.math.BigDecimal;

class Invoice extends Model {
    Long id;

    @TenantColumn
    String company;

    BigDecimal total;
}
