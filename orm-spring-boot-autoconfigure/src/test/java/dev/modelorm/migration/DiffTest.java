package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.migration.Migration;
import dev.modelorm.internal.migration.SchemaDiff;
import dev.modelorm.internal.schema.Progress;
import dev.modelorm.internal.schema.StoredSchema;
import dev.modelorm.model.Model;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** Diffs models against the shared database, and drops the tables that a test leaves. */
abstract class DiffTest extends EngineTest {

    @BeforeEach
    final void dropNewTablesAfterwards() {
        JdbcDatabase shared = jdbc();
        Set<TableName> before = new HashSet<>();
        everyTable(shared).forEach(table -> before.add(table.name()));
        afterwards(() -> {
            List<String> drops =
                    new ArrayList<>(engine.isMysqlFamily() ? List.of("set foreign_key_checks = 0") : List.of());
            everyTable(shared).stream()
                    .filter(table -> !before.contains(table.name()))
                    .sorted(Comparator.comparing(table -> table.kind() != StoredTable.Kind.VIEW))
                    .forEach(table -> drops.add(
                            "drop " + (table.kind() == StoredTable.Kind.VIEW ? "view" : "table") + " if exists "
                                    + shared.dialect().quote(table.name()) + (engine.hasSchemas() ? " cascade" : "")));
            run(url, drops);
            shared.forgetTables();
        });
    }

    private static List<StoredTable> everyTable(JdbcDatabase database) {
        StoredSchema schema = new StoredSchema(database);
        return schema.tablesIn(schema.overview().path().get(0));
    }

    final Orm orm() {
        return context.getBean(Orm.class);
    }

    final JdbcDatabase jdbc() {
        return orm().tables.database("default");
    }

    /** The models that are nested in a class. */
    static List<ModelType> in(Class<?> version) {
        return Stream.of(version.getDeclaredClasses())
                .filter(Model.class::isAssignableFrom)
                .sorted(Comparator.comparing(Class::getName))
                .map(type -> ModelTypes.detached(type.asSubclass(Model.class)))
                .toList();
    }

    final Migration diff(Class<?> version) {
        return new SchemaDiff(jdbc(), in(version), orm().tables, Progress.SILENT).migration();
    }

    /** Applies the diff, and requires the next one to find no difference. */
    final String migrate(Class<?> version) {
        Migration migration = diff(version);
        apply(migration);
        assertThat(diff(version).differences())
                .as("left by %s", migration.script())
                .isEmpty();
        return migration.script();
    }

    /** As a migration tool would: in a transaction, with foreign keys on. The session is as lax as a server's can be. */
    final void apply(Migration migration) {
        List<String> statements = new ArrayList<>(migration.statements());
        if (engine.isMysqlFamily()) {
            statements.add(0, "set sql_mode = ''");
        }
        run(strictUrl(), statements);
        jdbc().forgetTables();
    }

    final String strictUrl() {
        return url + (engine == TestEngine.SQLITE ? "&foreign_keys=true" : "");
    }

    /** Runs statements in one transaction, with the engine's own spelling filled in. */
    final void given(String... statements) {
        run(strictUrl(), Stream.of(statements).map(engine::spell).toList());
    }

    private static void run(String url, List<String> statements) {
        String current = "";
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            for (String sql : statements) {
                current = sql;
                statement.execute(sql);
            }
            connection.commit();
        } catch (SQLException e) {
            throw new IllegalStateException(
                    e.getMessage() + " at " + current + " of\n" + String.join(";\n", statements), e);
        }
    }
}
