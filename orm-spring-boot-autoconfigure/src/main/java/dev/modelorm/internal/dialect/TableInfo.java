package dev.modelorm.internal.dialect;

import java.util.List;
import java.util.Optional;

/** A table or view, with names spelt as the database stores them. */
public record TableInfo(TableName name, List<ColumnInfo> columns, List<String> primaryKey) {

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
