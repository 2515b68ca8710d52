package dev.modelorm.internal.migration;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.schema.PlannedColumn;
import dev.modelorm.internal.schema.StoredSchema;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A table that exists, before and after its renames. */
final class MatchedTable {

    final StoredTable stored;
    final TableInfo before;
    final TableInfo after;

    /** Each column's new name by its old one, in the order in which they are renamed. */
    final Map<String, String> renames;

    private final Dialect dialect;

    MatchedTable(StoredSchema schema, StoredTable stored, @Nullable String newName, Map<String, String> renames) {
        TableInfo info = schema.describe(stored);
        TableName name = schema.shortName(stored);
        this.dialect = schema.database().dialect();
        this.stored = stored;
        this.renames = renames;
        this.before = new TableInfo(name, info.columns(), info.primaryKey(), info.inserts());
        this.after = new TableInfo(
                newName == null ? name : new TableName(name.schema(), newName),
                info.columns().stream()
                        .map(column -> new ColumnInfo(
                                newName(column.name()),
                                column.kind(),
                                column.typeName(),
                                column.size(),
                                column.scale(),
                                column.nullable(),
                                column.filled(),
                                column.details()))
                        .toList(),
                info.primaryKey().stream().map(this::newName).toList(),
                info.inserts());
    }

    boolean isRenamed() {
        return !before.name().equals(after.name());
    }

    String newName(String old) {
        return renames.getOrDefault(old, old);
    }

    /** The column, as it is now, that will have one of these names. */
    Optional<ColumnInfo> source(List<String> names) {
        return names.stream()
                .flatMap(name -> after.column(name).stream())
                .findFirst()
                .map(column -> before.columns().get(after.columns().indexOf(column)));
    }

    /** What a planned column is called after the renames, quoted. */
    String quote(PlannedColumn column) {
        return source(column.names())
                .map(known -> dialect.quote(newName(known.name())))
                .orElseGet(() -> dialect.declared(column.name()));
    }

    String quoted() {
        return dialect.quote(after.name());
    }

    /** For a step's title. */
    String label(String column) {
        return this + "." + dialect.plainName(column);
    }

    @Override
    public String toString() {
        return (after.name().schema() == null
                        ? ""
                        : dialect.plainName(after.name().schema()) + ".")
                + dialect.plainName(after.name().name());
    }
}
