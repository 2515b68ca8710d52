package dev.modelorm.model;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.UnknownPropertyException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a row that has no class of its own. Its properties are its columns, in any letter case. A row from a
 * single table can be saved and deleted by that table's primary key. A row from a join, a selection or raw SQL is
 * read-only. It is not thread-safe.
 *
 * <pre>{@code
 * for (Row row : models.database().rows("select title from album where id < ?", 10)) {
 *     System.out.println(row.get("title", String.class));
 * }
 * }</pre>
 */
@SuppressWarnings("UnusedVariable") // the library reaches the fields through handles
public final class Row extends Model {

    private static final long serialVersionUID = 1L;

    private final @Nullable String database;
    private final @Nullable String table;
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    private Row(@Nullable String database, @Nullable String table) {
        this.database = database;
        this.table = table;
    }

    @SuppressWarnings("UnusedMethod") // called through a handle
    private static Row of(@Nullable String database, @Nullable String table) {
        return new Row(database, table);
    }

    /**
     * Reads a column as the given type. JSON text becomes a record, a map or another class of the application's.
     *
     * @throws UnknownPropertyException if the row has no such column
     * @throws InvalidValueException if the value cannot be converted to the type
     */
    @SuppressWarnings("unchecked") // Class.cast would refuse a primitive's class
    public <V> @Nullable V get(String column, Class<V> type) {
        return (V) OPERATIONS.get(this, column, type);
    }

    @Override
    public String toString() {
        return "Row" + values;
    }
}
