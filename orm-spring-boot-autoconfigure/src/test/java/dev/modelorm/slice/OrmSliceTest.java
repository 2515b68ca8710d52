package dev.modelorm.slice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.ModelManager;
import dev.modelorm.repository.ModelRepository;
import dev.modelorm.test.OrmTest;
import dev.modelorm.test.Statements;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;

@OrmTest(
        properties = {
            "spring.datasource.url=jdbc:postgresql://127.0.0.1:1/real",
            "orm.databases.billing.url=jdbc:mariadb://127.0.0.1:1/real",
            "orm.databases.billing.password=${NOT_SET}"
        })
class OrmSliceTest {

    @Autowired
    ModelManager models;

    @Autowired
    ModelRepository<Invoice, Long> invoices;

    @Autowired
    ApplicationContext context;

    @RepeatedTest(2)
    void startsEmptyEachTimeInEveryDatabase() {
        assertThat(invoices.count() + models.query(Customer.class).count()).isZero();
        models.save(new Customer());
        invoices.save(new Invoice());
        assertThat(models.database("billing").rows("select h2version() as v")).hasSize(1);
        assertThat(context.getBeanNamesForType(Mailer.class)).isEmpty();
    }

    @Test
    void countsStatements() {
        Statements.of(models, () -> invoices.findAll()).assertCount(1).assertCount("update", 0);
        assertThatThrownBy(() -> Statements.of(models, invoices::count).assertCount(0))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("SELECT COUNT(*)");
    }
}
