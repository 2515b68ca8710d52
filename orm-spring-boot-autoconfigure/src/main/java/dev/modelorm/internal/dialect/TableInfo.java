package dev.modelorm.internal.dialect;

import java.util.List;
import java.util.Optional;

/** A table or view, with names spelt as the database stores them. */
public record TableInfo(TableName name, List<ColumnInfo> columns, List<String> primaryKey, Inserts inserts) {

    /** What may become of an inserted row. */
    public enum Inserts {
        STORED,
        /** A trigger may drop it, or store it elsewhere. */
        TRIGGERED,
        /** A trigger may store it in a child table, and then nothing is counted or returned. */
        ROUTED,
        /** A rule stores it, and can return nothing. */
        REWRITTEN,
        /** The triggers of a view store it. The engine counts no write to such a view, and returns nothing. */
        UNCOUNTED
    }

    TableInfo(TableName name, List<ColumnInfo> columns, List<String> primaryKey) {
        this(name, columns, primaryKey, Inserts.STORED);
    }

    /** Prefers the exact spelling, since engines fold unquoted names to different letter cases. */
    public Optional<ColumnInfo> column(String name) {
        return columns.stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .or(() -> columns.stream()
                        .filter(column -> column.name().equalsIgnoreCase(name))
                        .findFirst());
    }

    public List<String> columnNames() {
        return columns.stream().map(ColumnInfo::name).toList();
    }
}
