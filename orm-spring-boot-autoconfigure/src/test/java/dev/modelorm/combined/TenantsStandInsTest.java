package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.WrongTenantException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.ModelRepositoryFactory;
import dev.modelorm.model.Id;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.repository.ModelRepository;
import dev.modelorm.tenant.Tenant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A new model that stands for a row in a repository's delete is held to the tenant like a stored one. */
class TenantsStandInsTest extends EngineTest {
    private static final Tenant ACME = Tenant.of("company", "acme");

    static class Voucher extends Model {
        Long id;

        @TenantColumn
        String company;
    }

    @Table(name = "voucher")
    static class KeyedVoucher extends Model {
        @Id
        @TenantColumn
        String company;

        @Id
        Long id;
    }

    interface Vouchers extends ModelRepository<Voucher, Long> {}

    interface KeyedVouchers extends ModelRepository<KeyedVoucher, Key> {}

    @BeforeEach
    void giveTwoTenantsTheSameKey() {
        tables("voucher(company varchar(9), id bigint, primary key (company, id))");
        sql("insert into voucher values ('acme', 1), ('globex', 1)");
    }

    @Test
    void anotherTenantsModelDoesNotDeleteTheOwnRow() {
        Voucher theirs = new Voucher();
        theirs.id = 1L;
        theirs.company = "globex";

        assertThatThrownBy(() ->
                        models.asTenant(ACME, () -> repository(Vouchers.class).delete(theirs)))
                .isInstanceOf(WrongTenantException.class);

        assertThat(stored("select company from voucher order by 1")).containsExactly("acme", "globex");
    }

    @Test
    void acrossTenantsItStandsForItsOwnTenantsRow() {
        sql("delete from voucher where company = 'globex'");
        Voucher theirs = new Voucher();
        theirs.id = 1L;
        theirs.company = "globex";

        models.acrossTenants(() -> repository(Vouchers.class).delete(theirs));

        assertThat(stored("select company from voucher")).containsExactly("acme");
    }

    @Test
    void theCurrentTenantCompletesItsKey() {
        KeyedVoucher voucher = new KeyedVoucher();
        voucher.id = 1L;

        models.asTenant(ACME, () -> repository(KeyedVouchers.class).delete(voucher));

        assertThat(stored("select company from voucher")).containsExactly("globex");
    }

    private <R> R repository(Class<R> type) {
        return new ModelRepositoryFactory(context.getBean(Orm.class)).getRepository(type);
    }
}
