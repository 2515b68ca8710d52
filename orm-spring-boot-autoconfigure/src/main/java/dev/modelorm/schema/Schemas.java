package dev.modelorm.schema;

import dev.modelorm.event.TableCreated;
import java.util.List;

/**
 * The tables of the models that were scanned or used. Inject it; it is thread-safe, and not meant to be implemented by
 * applications.
 */
public interface Schemas {

    /** Every mismatch between models and tables, as a sentence that says what to do. */
    List<String> validate();

    /**
     * Creates the tables that are missing, with keys, foreign keys and indexes, publishes a {@link TableCreated} for
     * each, and returns their names. A table that exists is never altered or dropped.
     */
    List<String> createTables();

    /**
     * The statements that would create one database's tables, to paste into a migration. It needs no connection.
     *
     * @param database a name under {@code orm.databases}
     * @param databaseType {@code postgresql}, {@code mariadb}, {@code mysql}, {@code sqlite} or {@code h2}
     */
    List<String> ddl(String database, String databaseType);

    /**
     * Removes old rows for good, with their cascades, in batches that each have their own transaction, and returns their
     * number. Hooks and events do not run. A tenant's model needs a tenant, or {@code acrossTenants} for all of them.
     */
    long clean(CleanUp cleanUp);
}
