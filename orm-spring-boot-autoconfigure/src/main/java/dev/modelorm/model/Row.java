package dev.modelorm.model;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A row with no class of its own, whose properties are its columns, in any letter case. One from a single table can be
 * saved and deleted by that table's primary key; one from a join, a selection or raw SQL is read-only. Not thread-safe.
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

    /** Reads a column as the given type. JSON text becomes a record, a map or another class of the application's. */
    @SuppressWarnings("unchecked") // Class.cast would refuse a primitive's class
    public <V> @Nullable V get(String column, Class<V> type) {
        return (V) OPERATIONS.get(this, column, type);
    }

    @Override
    public String toString() {
        return "Row" + values;
    }
}
