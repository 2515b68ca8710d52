package dev.modelorm.internal.generator;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.dialect.TableInfo;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The model of one table while it is being written. */
final class ModelDraft {

    /** A foreign key to a table that gets a model, with its columns in the order of the target's. */
    record Link(ModelDraft owner, List<String> columns, ModelDraft target, List<String> targetColumns) {

        boolean pointsAtKey() {
            return targetColumns.equals(target.key());
        }
    }

    final StoredTable stored;
    final TableInfo info;

    /** The table as {@code @Table} would name it. */
    final String tableName;

    /** The columns that can be mapped, in their order. */
    final Map<String, ColumnInfo> columns = new LinkedHashMap<>();

    final List<Link> links = new ArrayList<>();
    final List<FieldDraft> fields = new ArrayList<>();
    final List<FieldDraft.Mark> marks = new ArrayList<>();
    String className = "";

    private final Set<String> fieldNames = new HashSet<>();

    ModelDraft(StoredTable stored, TableInfo info, String tableName) {
        this.stored = stored;
        this.info = info;
        this.tableName = tableName;
    }

    List<String> key() {
        return stored.kind() == StoredTable.Kind.VIEW || !columns.keySet().containsAll(info.primaryKey())
                ? List.of()
                : info.primaryKey();
    }

    boolean isReadOnly() {
        return key().isEmpty();
    }

    ColumnInfo column(String name) {
        return requireNonNull(columns.get(name));
    }

    /** Whether no two rows have the same values in these columns. */
    boolean isUnique(List<String> names) {
        return (!key().isEmpty() && names.containsAll(key()))
                || stored.indexes().stream()
                        .anyMatch(index -> index.unique() && index.isPlain() && names.containsAll(index.columns()));
    }

    /** The field that has this column alone. */
    Optional<FieldDraft> fieldOf(String column) {
        return fields.stream()
                .filter(field -> field.columns.equals(List.of(column)))
                .findFirst();
    }

    boolean hasField(String name) {
        return fieldNames.contains(name.toLowerCase(Locale.ROOT));
    }

    /** Where there is no key, a field called {@code id} would be taken for one. */
    String claim(String wanted) {
        return JavaNames.claim(wanted.equals("id") && isReadOnly() ? "idValue" : JavaNames.field(wanted), fieldNames);
    }
}
