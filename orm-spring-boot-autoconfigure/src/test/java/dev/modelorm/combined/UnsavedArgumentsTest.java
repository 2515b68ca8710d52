package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.ModelRepositoryFactory;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.repository.ModelRepository;
import dev.modelorm.repository.SqlUpdate;
import org.junit.jupiter.api.Test;

/** Declared SQL refuses a reference to a model that has no key yet, as it refuses that model. */
class UnsavedArgumentsTest extends EngineTest {
    static class Pilot extends Model {
        Long id;
    }

    static class Ferry extends Model {
        Long id;
        final Ref<Pilot> pilot = Ref.empty();
    }

    interface Ferries extends ModelRepository<Ferry, Long> {
        @SqlUpdate("update ferry set pilot_id = :pilot")
        void assign(Ref<Pilot> pilot);
    }

    @Test
    void itIsNotWrittenAsNull() {
        tables("ferry(id {id}, pilot_id bigint)");
        sql("insert into ferry(pilot_id) values (1)");
        Ferries ferries = new ModelRepositoryFactory(context.getBean(Orm.class)).getRepository(Ferries.class);
        Ferry other = new Ferry();
        other.pilot.set(new Pilot());

        assertThatThrownBy(() -> ferries.assign(other.pilot)).isInstanceOf(InvalidValueException.class);

        assertThat(stored("select pilot_id from ferry")).containsExactly("1");
    }
}
