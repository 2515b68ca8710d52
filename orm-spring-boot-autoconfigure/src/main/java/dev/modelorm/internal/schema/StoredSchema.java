package dev.modelorm.internal.schema;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.SchemaCatalog;
import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.ConnectionWork;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.sql.Sql;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springframework.dao.InvalidDataAccessResourceUsageException;

/** One database's tables as they are now. It reads each schema and each table once, when first asked. For one thread. */
public final class StoredSchema {

    private final JdbcDatabase database;
    private final Dialect dialect;
    private final SchemaCatalog.Overview overview;
    private final Map<String, Map<String, List<StoredTable>>> schemas = new HashMap<>();
    private final Map<TableName, TableInfo> described = new HashMap<>();

    public StoredSchema(JdbcDatabase database) {
        this.database = database;
        this.dialect = database.dialect();
        this.overview = ask("Listing schemas", connection -> SchemaCatalog.overview(connection, dialect));
    }

    public JdbcDatabase database() {
        return database;
    }

    public SchemaCatalog.Overview overview() {
        return overview;
    }

    public List<StoredTable> tablesIn(String schema) {
        return read(schema).values().stream().flatMap(List::stream).toList();
    }

    /** Finds a table as a model would, preferring the exact spelling to another letter case. */
    public Optional<StoredTable> find(TableName name) {
        String given = name.schema();
        List<String> places = given == null
                ? overview.path()
                : overview.all().contains(given)
                        ? List.of(given)
                        : overview.all().stream()
                                .filter(given::equalsIgnoreCase)
                                .toList();
        return places.stream()
                .flatMap(schema -> read(schema).getOrDefault(name.name().toLowerCase(Locale.ROOT), List.of()).stream())
                .min(Comparator.comparing(table -> !table.name().name().equals(name.name())));
    }

    /** A table's name, without its schema where none is needed, so that a script fits a database of another name too. */
    public TableName shortName(StoredTable table) {
        TableName bare = new TableName(null, table.name().name());
        return find(bare).filter(found -> found.name().equals(table.name())).isPresent() ? bare : table.name();
    }

    public TableInfo describe(StoredTable table) {
        return described.computeIfAbsent(
                table.name(),
                name -> ask(
                                "Reading the columns of " + name,
                                connection -> SchemaCatalog.describe(connection, dialect, table))
                        .orElseThrow(() -> new InvalidDataAccessResourceUsageException(
                                "The table '" + name + "' is gone, or cannot be read.")));
    }

    /** The columns that a foreign key refers to, spelt as their table spells them. */
    public List<String> targetColumns(StoredTable.ForeignKey key, StoredTable target) {
        TableInfo info = describe(target);
        return key.targetColumns().contains("")
                ? info.primaryKey()
                : key.targetColumns().stream()
                        .map(name -> info.column(name).map(ColumnInfo::name).orElse(name))
                        .toList();
    }

    public boolean hasRow(StoredTable table, String condition) {
        Sql query = Sql.of("SELECT 1 FROM " + dialect.quote(table.name()) + " WHERE " + condition + " LIMIT 1");
        return !database.runner().query(Call.read(null, query), row -> true).isEmpty();
    }

    public <T> T ask(String task, ConnectionWork<T> work) {
        return database.runner().withConnection(task, work);
    }

    private Map<String, List<StoredTable>> read(String schema) {
        return schemas.computeIfAbsent(
                schema,
                unused -> ask(
                                "Reading the schema " + schema,
                                connection -> SchemaCatalog.tables(connection, dialect, schema))
                        .stream()
                        .collect(Collectors.groupingBy(
                                table -> table.name().name().toLowerCase(Locale.ROOT),
                                TreeMap::new,
                                Collectors.toList())));
    }
}
