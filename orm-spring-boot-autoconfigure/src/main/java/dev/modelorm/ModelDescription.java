package dev.modelorm;

import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.TenantColumn;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Describes how a model maps to its table. It is immutable, and not meant to be implemented by applications.
 *
 * <pre>{@code
 * List<String> required = models.describe(Album.class).required();
 * }</pre>
 */
public interface ModelDescription {

    /** Returns the name of the model's database. */
    String database();

    /** Returns the table's name as configured: prefixed, and with its schema if it names one. */
    String table();

    /** Returns the column names, in the order of the fields. */
    List<String> columns();

    /** Returns the names of the properties that are stored in columns, in the order of the fields. */
    List<String> properties();

    /** Returns the properties that make up the primary key. */
    List<String> key();

    /**
     * Returns the properties that an insert needs a value for: their columns refuse NULL and nothing else fills them.
     */
    List<String> required();

    /** Returns the {@link Stamp} properties. */
    List<String> stamps();

    /** Returns the {@link SoftDelete} property. */
    Optional<String> softDelete();

    /** Returns whether the model refuses writes. */
    boolean readOnly();

    /** Returns the {@link TenantColumn} properties. */
    List<String> tenant();

    /** Returns the relations by property, each with the class of its target. */
    Map<String, Class<? extends Model>> relations();
}
