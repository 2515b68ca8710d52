package dev.modelorm.internal.dialect;

import java.util.List;
import java.util.Map;

/**
 * What the catalog says of a table beyond its {@link TableInfo}. Names are spelt as they are stored, and tables have
 * their schema.
 */
public record StoredTable(
        TableName name,
        Kind kind,
        String comment,
        boolean takesForeignKeys,
        Map<String, Facts> columns,
        List<Key> indexes,
        List<ForeignKey> foreignKeys) {

    /** What a table is to its users. */
    public enum Kind {
        TABLE,
        VIEW,
        PARTITION,
        /** It belongs to an extension or a module of the engine. */
        INTERNAL
    }

    /**
     * More about one column.
     *
     * @param stamped whether the database sets it on each update
     */
    public record Facts(String comment, boolean stamped, boolean domain) {}

    /**
     * An index.
     *
     * @param columns with an empty name for an expression
     * @param special whether it is for full text, geometry or the like, and serves no comparison
     */
    public record Key(String name, boolean unique, boolean partial, boolean special, List<String> columns) {

        public boolean isPlain() {
            return !partial && !special && !columns.contains("");
        }
    }

    /** A foreign key. On SQLite its target's columns are empty names where it means the primary key. */
    public record ForeignKey(String name, List<String> columns, TableName target, List<String> targetColumns) {}

    public Facts facts(String column) {
        return columns.getOrDefault(column, new Facts("", /* stamped= */ false, /* domain= */ false));
    }
}
