package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.model.Model;
import dev.modelorm.schema.Schemas;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/** Tests on tables that the library creates from their models. */
abstract class MappingTest extends EngineTest {

    /** Runs the DDL of these models alone, and drops what it made afterwards. */
    protected final void createTablesOf(List<Class<? extends Model>> types, Class<?>... beans) {
        restart(List.of(beans));
        types.forEach(context.getBean(Orm.class)::check);
        Schemas schemas = context.getBean(Schemas.class);
        schemas.createTables().forEach(created::add);
        assertThat(schemas.validate()).isEmpty();
    }

    private final List<String> created = new ArrayList<>();

    /** A table goes once those that refer to it have gone. */
    @AfterEach
    final void dropCreatedTables() {
        for (int round = created.size(); round > 0; round--) {
            created.removeIf(table -> catchThrowable(() -> TestEngine.run(url, "drop table " + table)) == null);
        }
        assertThat(created).isEmpty();
    }

    /** The statements that change rows, each as its verb and its table. */
    protected final List<String> writes(Runnable work) {
        return statements(work).stream()
                .filter(sql -> sql.matches("(?s)(insert|update|delete).*"))
                .map(sql -> sql.replaceFirst("(?s)^(\\w+) (?:into |from )?(\\w+).*", "$1 $2"))
                .toList();
    }

    protected static void assertRefused(Class<? extends Model> type, String reason) {
        assertThatThrownBy(() -> ModelTypes.detached(type))
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContaining(reason);
    }
}
