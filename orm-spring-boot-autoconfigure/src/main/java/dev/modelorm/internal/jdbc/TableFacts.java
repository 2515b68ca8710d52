package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.dialect.Constraints;
import dev.modelorm.internal.dialect.JdbcCatalog;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.support.Memo;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What is learnt about a table only when some statement first depends on it. Thread-safe. */
public final class TableFacts {

    private final JdbcDatabase database;
    private final TableName name;
    private final Supplier<List<Constraints.Reference>> references;
    private final Supplier<Set<String>> contested;
    private final Map<String, Boolean> indexed = new ConcurrentHashMap<>();
    private volatile boolean altersInsertedValues;

    TableFacts(TableInfo table, JdbcDatabase database) {
        this.database = database;
        this.name = table.name();
        this.references =
                Memo.of(() -> read("constraints", connection -> Constraints.references(connection, table.name())));
        this.contested = Memo.of(
                () -> read("constraints", connection -> Constraints.contested(connection, table, database.dialect())));
    }

    /** The parts of foreign keys that lie on these columns. */
    List<Constraints.Reference> referencesOn(List<MappedColumn> columns) {
        return references.get().stream()
                .filter(reference ->
                        columns.stream().anyMatch(column -> column.info().name().equalsIgnoreCase(reference.column())))
                .toList();
    }

    /** Whether a constraint on the column, such as a unique one, can make two rows' values conflict. */
    public boolean isContested(MappedColumn column) {
        return contested.get().contains(column.info().name());
    }

    public boolean isIndexed(MappedColumn column) {
        String columnName = column.info().name();
        // Not computeIfAbsent, which would hold a lock while the database answers.
        Boolean known = indexed.get(columnName);
        if (known == null) {
            known = read("indexes", connection -> JdbcCatalog.isIndexed(connection, name, columnName));
            indexed.put(columnName, known);
        }
        return known;
    }

    /** Whether an insert has given back other values than it wrote, as it does under some triggers. */
    public boolean altersInsertedValues() {
        return altersInsertedValues;
    }

    public void noteAlteredInsert() {
        altersInsertedValues = true;
    }

    private <T> T read(String what, ConnectionWork<T> work) {
        return database.runner().withConnection("Reading the " + what + " of " + name, work);
    }
}
