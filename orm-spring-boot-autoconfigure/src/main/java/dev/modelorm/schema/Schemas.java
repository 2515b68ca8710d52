package dev.modelorm.schema;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.error.ReadOnlyModelException;
import dev.modelorm.event.TableCreated;
import java.util.List;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * Checks, creates and cleans the tables of all models that were scanned or used. Inject it wherever you need it. It is
 * thread-safe, and not meant to be implemented by applications.
 *
 * <pre>{@code
 * schemas.createTables();
 * schemas.validate().forEach(System.err::println);
 * }</pre>
 */
public interface Schemas {

    /**
     * Returns every mismatch between models and tables, each as a sentence that says what to do. The list is empty if
     * they match.
     */
    List<String> validate();

    /**
     * Creates the tables that are missing, with keys, foreign keys and indexes, publishes a {@link TableCreated} for
     * each, and returns their names. A table that exists is never altered or dropped.
     */
    List<String> createTables();

    /**
     * Returns the statements that would create one database's tables, to paste into a migration. It needs no
     * connection.
     *
     * @param database a name under {@code orm.databases}
     * @param databaseType {@code postgresql}, {@code mariadb}, {@code mysql}, {@code sqlite} or {@code h2}
     * @throws InvalidDataAccessApiUsageException if no database has this name
     * @throws InvalidQueryException if the type is none of these
     */
    List<String> ddl(String database, String databaseType);

    /**
     * Removes old rows for good, with their cascades, in batches that each have their own transaction, and returns
     * their number. Hooks and events do not run. A tenant's model needs a tenant, or {@code acrossTenants} for all of
     * them.
     *
     * @throws InvalidQueryException if the property holds no time, or the table has no primary key
     * @throws MissingTenantException if the model needs a tenant and there is none
     * @throws ReadOnlyModelException if the model is read-only
     */
    long clean(CleanUp cleanUp);
}
