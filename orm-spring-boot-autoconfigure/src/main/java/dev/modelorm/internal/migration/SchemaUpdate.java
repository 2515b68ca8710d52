package dev.modelorm.internal.migration;

import dev.modelorm.event.TableCreated;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.SchemaLock;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.schema.DefaultSchemas;
import dev.modelorm.internal.schema.Progress;
import dev.modelorm.internal.sql.Sql;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Applies the steps of a diff that only add, as {@code orm.schema=update} asks. */
public record SchemaUpdate(Tables tables, DefaultSchemas schemas) {

    private static final Log LOG = LogFactory.getLog("dev.modelorm.schema");

    /** Leaves it to the caller to publish which tables are new. */
    public List<TableCreated> run() {
        return tables.databases().stream()
                .flatMap(database -> run(database, schemas.typesIn(database)).stream())
                .toList();
    }

    /** The diff is made under the lock, so that a second instance sees what the first has added. */
    public List<TableCreated> run(JdbcDatabase database, List<ModelType> types) {
        if (types.isEmpty()) {
            return List.of();
        }
        Dialect dialect = database.dialect();
        List<TableCreated> created = new ArrayList<>();
        schemas.atomically(database, () -> {
            database.runner().withConnection("Waiting for other instances", connection -> {
                SchemaLock.acquire(connection, dialect);
                return true;
            });
            try {
                Migration migration = new SchemaDiff(database, types, tables, Progress.SILENT).additions();
                migration.steps().forEach(step -> apply(step, database));
                migration.created().forEach(table -> created.add(new TableCreated(database.name(), table.toString())));
            } finally {
                if (SchemaLock.outlivesTransaction(dialect)) {
                    database.runner().withConnection("Letting other instances go on", connection -> {
                        SchemaLock.release(connection, dialect);
                        return true;
                    });
                }
            }
        });
        return created;
    }

    private static void apply(Step step, JdbcDatabase database) {
        if (step.effect() == Step.Effect.ADDS) {
            step.statements().forEach(sql -> database.runner().update(Call.write(null, Sql.of(sql))));
            LOG.info("Done in the database '" + database.name() + "': " + step.title());
        } else if (step.effect() != Step.Effect.OFFERED) {
            LOG.warn("Left to --orm.command=diff in the database '" + database.name() + "': " + step.title());
        }
    }
}
