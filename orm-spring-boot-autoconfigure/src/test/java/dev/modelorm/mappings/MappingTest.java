package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.model.Model;
import dev.modelorm.schema.Schemas;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;

/** Tests on tables that the library creates from their models. */
abstract class MappingTest extends EngineTest {

    private static final Pattern CREATED = Pattern.compile("CREATE TABLE (\\S+)");
    private static final Map<List<?>, List<String>> DDL = new ConcurrentHashMap<>();

    private final Deque<String> created = new ArrayDeque<>();

    /** Creates the tables of these models alone, for one test. With beans, the test gets an application of its own. */
    protected final void createTablesOf(List<Class<? extends Model>> types, Class<?>... beans) {
        List<String> known = DDL.get(List.of(engine, types));
        if (known == null || beans.length > 0) {
            restart(List.of(beans));
        }
        if (known == null) {
            types.forEach(context.getBean(Orm.class)::check);
            known = context.getBean(Schemas.class).ddl("default", engine.type());
            run(known);
            assertThat(context.getBean(Schemas.class).validate()).isEmpty();
            DDL.put(List.of(engine, types), known);
        } else {
            run(known);
        }
    }

    private void run(List<String> ddl) {
        for (String statement : ddl) {
            database.execute(statement);
            CREATED.matcher(statement).results().forEach(table -> created.push(table.group(1)));
        }
    }

    @AfterEach
    final void dropCreatedTables() {
        // SQLite's tables may refer ahead, so one goes once those that refer to it have gone.
        for (int round = created.size(); round > 0; round--) {
            created.removeIf(table -> catchThrowable(() -> database.execute("drop table " + table)) == null);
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
