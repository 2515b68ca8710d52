package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Column;
import dev.modelorm.model.Id;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.query.Query;
import dev.modelorm.tenant.Tenant;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A bulk update of a reference writes that reference, and nothing else. */
class BulkReferencesTest extends EngineTest {
    static class Dock extends Model {
        @Id
        @TenantColumn
        String company;

        @Id
        Long id;
    }

    static class Skipper extends Model {
        Long id;
    }

    static class Barge extends Model {
        Long id;

        @TenantColumn
        String company;

        @Column(name = "company, dock_id")
        final Ref<Dock> dock = Ref.empty();

        final Ref<Skipper> skipper = Ref.empty();
    }

    @BeforeEach
    void moor() {
        tables("barge(id {id}, company varchar(9), dock_id bigint, skipper_id bigint)");
        sql("insert into barge values (1, 'acme', 1, 1)");
    }

    @Test
    void anExpressionCannotChangeTheTenantThroughASharedColumn() {
        assertRefused(
                InvalidQueryException.class,
                barges -> barges.setExpression("dock", "?", "globex").update(Map.of()));
    }

    @Test
    void aReferenceToANewModelIsNotWrittenAsNull() {
        Barge other = new Barge();
        other.skipper.set(new Skipper());

        assertRefused(InvalidValueException.class, barges -> barges.update(Map.of("skipper", other.skipper)));
    }

    private void assertRefused(Class<?> refusal, Consumer<Query<Barge>> update) {
        assertThatThrownBy(() -> models.asTenant(
                        Tenant.of("company", "acme"),
                        () -> update.accept(models.query(Barge.class).everyRow())))
                .isInstanceOf(refusal);
        assertThat(stored("select company, dock_id, skipper_id from barge")).containsExactly("acme 1 1");
    }
}
