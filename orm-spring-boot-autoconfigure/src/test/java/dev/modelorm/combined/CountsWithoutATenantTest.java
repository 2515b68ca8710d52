package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.tenant.Tenant;
import dev.modelorm.tenant.TenantResolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The tenant resolver works only within a request. */
class CountsWithoutATenantTest extends EngineTest {

    static class Team extends Model {
        Long id;

        @HasMany
        List<Doc> docs = new ArrayList<>();

        @HasMany
        List<Bill> bills = new ArrayList<>();
    }

    static class Doc extends Model {
        Long id;
        final Ref<Team> team = Ref.empty();
    }

    static class Bill extends Model {
        Long id;

        @TenantColumn
        String firm;

        final Ref<Team> team = Ref.empty();
    }

    static class Throwing implements TenantResolver {
        @Override
        public Optional<Tenant> current() {
            throw new IllegalStateException("No request");
        }
    }

    @Test
    void onlyTheCountOfATenantsChildrenNeedsOne() {
        tables("team(id {id})", "doc(id {id}, team_id bigint)", "bill(id {id}, firm varchar(9), team_id bigint)");
        sql("insert into team(id) values (1)");
        sql("insert into doc(team_id) values (1)");
        restart(List.of(Throwing.class));
        Team team = models.get(Team.class, 1);

        assertThat(team.countOf("docs")).isEqualTo(1);
        assertThatThrownBy(() -> team.countOf("bills")).hasMessage("No request");
    }
}
