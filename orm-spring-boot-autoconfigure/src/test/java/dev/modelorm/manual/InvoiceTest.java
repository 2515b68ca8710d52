package dev.modelorm.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.tenant.Tenant;
import dev.modelorm.test.OrmTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

@OrmTest
class InvoiceTest {
    @Autowired
    ModelManager models;

    @Test
    void anotherTenantCannotFindTheInvoice() {
        Invoice invoice = models.asTenant(Tenant.of("company", "acme"), () -> models.save(new Invoice()));

        models.asTenant(Tenant.of("company", "globex"), () -> {
            assertThat(models.find(Invoice.class, invoice.id)).isEmpty();
        });
    }
}
