package dev.modelorm.legacy;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Model;
import dev.modelorm.query.Query;
import dev.modelorm.schema.Schemas;
import java.util.ArrayList;
import java.util.List;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;

/** Tables that the library did not design. */
abstract class LegacyTest extends EngineTest {

    protected final void assumePostgres() {
        assumeTrue(engine == TestEngine.POSTGRESQL);
    }

    /** Runs DDL on PostgreSQL, and afterwards drops what it made with all that depends on it. */
    protected final void create(String kindAndName, String rest) {
        sql("create " + kindAndName + " " + rest);
        afterwards(() -> TestEngine.run(url, "drop " + kindAndName.replaceFirst("\\(.*", "()") + " cascade"));
    }

    /** What validation says of one model. */
    protected final List<String> findings(Class<? extends Model> type) {
        models.describe(type);
        return context.getBean(Schemas.class).validate().stream()
                .filter(line -> line.matches(".*\\b" + type.getSimpleName() + "\\b.*"))
                .toList();
    }

    /** Adds a setting for each session of a MariaDB or MySQL pool. */
    protected final void restartWithSession(String setting) {
        restart(List.of(), "orm.databases.default.pool.connection-init-sql=set " + setting);
    }

    /** The keys of all windows of one row. */
    protected static List<Object> scrolled(Query<? extends Model> query) {
        List<Object> keys = new ArrayList<>();
        for (ScrollPosition at = ScrollPosition.keyset(); at != null && keys.size() < 50; ) {
            Window<? extends Model> window = query.limit(1).scroll(at);
            window.forEach(model -> keys.add(model.primaryKey()));
            at = window.hasNext() ? window.positionAt(0) : null;
        }
        return keys;
    }
}
