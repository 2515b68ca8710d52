package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.MissingTenantException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.model.Values;
import dev.modelorm.tenant.Tenant;
import dev.modelorm.tenant.TenantResolver;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A tenant resolver that itself uses models, or that works only within a request. */
class QueryingResolverTest extends EngineTest {

    static class Firm extends Model {
        Long id;
        String code;

        @HasMany
        List<Login> logins = new ArrayList<>();

        @Values
        Set<String> hosts = new HashSet<>();
    }

    static class Login extends Model {
        Long id;
        final Ref<Firm> firm = Ref.empty();
    }

    static class Note extends Model {
        Long id;

        @TenantColumn
        String firm;
    }

    static class Resolver implements TenantResolver {
        Supplier<String> firm = () -> "none";

        @Override
        public Optional<Tenant> current() {
            return Optional.of(Tenant.of("firm", firm.get()));
        }
    }

    private Resolver resolver;

    @BeforeEach
    void createAFirm() {
        tables(
                "firm(id {id}, code varchar(9))",
                "firm_hosts(firm_id bigint, hosts varchar(9))",
                "login(id {id}, firm_id bigint)",
                "note(id {id}, firm varchar(9))");
        sql("insert into firm(code) values ('acme')");
        sql("insert into firm_hosts values (1, 'acme.test')");
        sql("insert into login(firm_id) values (1)");
        sql("insert into note(firm) values ('acme'), ('globex')");
        restart(List.of(Resolver.class));
        resolver = context.getBean(Resolver.class);
    }

    @Test
    void itMayReadSharedModelsInAnyWay() {
        resolver.firm = this::readSharedModels;

        assertThat(models.query(Note.class).pluck("firm")).containsExactly("acme");
        assertThat(models.inScope(() -> models.save(new Note()).firm)).isEqualTo("acme");
    }

    @Test
    void sharedModelsWorkWhereItThrows() {
        resolver.firm = () -> {
            throw new IllegalStateException("No request");
        };

        assertThat(readSharedModels()).isEqualTo("acme");
        assertThatThrownBy(() -> models.query(Note.class).count()).hasMessage("No request");
    }

    @Test
    void itIsToldToReadATenantsModelAcrossTenants() {
        resolver.firm = () -> models.get(Note.class, 1).firm;
        assertThatThrownBy(() -> models.query(Note.class).count())
                .isInstanceOf(MissingTenantException.class)
                .hasMessageContainingAll("TenantResolver itself", "acrossTenants");

        resolver.firm = () -> models.acrossTenants(() -> models.get(Note.class, 1).firm);
        assertThat(models.query(Note.class).count()).isEqualTo(1);
    }

    @Test
    void itMayUseATenantsModelOnceItKnowsItsAnswer() {
        resolver.firm = () -> {
            resolver.firm = () -> "acme";
            return models.get(Note.class, 1).firm;
        };

        assertThat(models.query(Note.class).count()).isEqualTo(1);
    }

    private String readSharedModels() {
        Firm firm = models.query(Firm.class).stream().toList().get(0);
        assertThat(firm.hosts).hasSize(1);
        assertThat(firm.logins).hasSize(1);
        return firm.code;
    }
}
