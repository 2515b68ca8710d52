package dev.modelorm;

import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.TenantColumn;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How a model maps to its table. Immutable, and not meant to be implemented by applications. */
public interface ModelDescription {

    /** The name of the model's database. */
    String database();

    /** The table's name as configured: prefixed, and with its schema if it names one. */
    String table();

    /** The column names, in the order of the fields. */
    List<String> columns();

    /** The names of the properties that are stored in columns, in the order of the fields. */
    List<String> properties();

    /** The properties that make up the primary key. */
    List<String> key();

    /** The properties that an insert needs a value for: their columns refuse NULL and nothing else fills them. */
    List<String> required();

    /** The {@link Stamp} properties. */
    List<String> stamps();

    /** The {@link SoftDelete} property. */
    Optional<String> softDelete();

    /** Whether the model refuses writes. */
    boolean readOnly();

    /** The {@link TenantColumn} properties. */
    List<String> tenant();

    /** The relations by property, each with the class of its target. */
    Map<String, Class<? extends Model>> relations();
}
