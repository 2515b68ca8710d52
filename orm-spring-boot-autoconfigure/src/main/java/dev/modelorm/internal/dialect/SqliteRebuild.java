package dev.modelorm.internal.dialect;

import static dev.modelorm.internal.dialect.PlainSql.literal;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes tables of SQLite anew with another definition. Used once.
 *
 * <p>Migration tools run a script in a transaction, where foreign keys cannot be switched off, and there a DROP TABLE
 * fires their actions. So every table that such an action could reach is copied and made anew too. No table is renamed,
 * since that would rewrite the views, triggers and foreign keys that name it.
 */
public final class SqliteRebuild {

    private static final String KEYS_WITH_DELETE_ACTION = "FROM sqlite_master m, pragma_foreign_key_list(m.name) k"
            + " WHERE m.type = 'table' AND k.on_delete NOT IN ('NO ACTION', 'RESTRICT')";

    private final Dialect dialect;
    private final Map<String, List<Consumer<TableSource>>> edits = new LinkedHashMap<>();

    public SqliteRebuild(Dialect dialect) {
        this.dialect = dialect;
    }

    public void change(String table, ColumnChange change) {
        edit(table, source -> {
            if (change.type() != null) {
                source.setType(change.column().name(), change.type());
            }
            if (change.required() != null) {
                source.setRequired(change.column().name(), change.required());
            }
        });
    }

    public void addColumn(String table, String definition) {
        edit(table, source -> source.addColumn(definition));
    }

    public void addConstraint(String table, String definition) {
        edit(table, source -> source.addConstraint(definition));
    }

    public boolean isEmpty() {
        return edits.isEmpty();
    }

    public List<String> statements(Connection connection) throws SQLException {
        List<String> tables = tablesToRebuild(connection);
        String names = tables.stream().map(PlainSql::literal).collect(Collectors.joining(", ", "(", ")"));
        List<String> copy = new ArrayList<>();
        List<String> drop = new ArrayList<>();
        List<String> create = new ArrayList<>();
        List<String> fill = new ArrayList<>();
        for (String table : tables) {
            TableSource source = new TableSource(
                    PlainSql.texts(connection, "SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ?", table)
                            .get(0),
                    Syntax.SQLITE);
            List<String> kept = columnsToCopy(connection, table, source);
            String columns = String.join(", ", kept);
            String aside = dialect.quote("orm_copy_" + table);
            edits.getOrDefault(table, List.of()).forEach(edit -> edit.accept(source));
            // Columns without a type convert nothing.
            copy.add("CREATE TABLE " + aside + " (" + columns + ")");
            copy.add("INSERT INTO " + aside + " SELECT " + columns + " FROM " + dialect.quote(table));
            drop.add(0, "DROP TABLE " + dialect.quote(table));
            create.add(source.sql());
            fill.add("INSERT OR ABORT INTO " + dialect.quote(table) + " (" + columns + ") SELECT " + columns + " FROM "
                    + aside);
            fill.add("DROP TABLE " + aside);
        }
        if (!PlainSql.texts(connection, "SELECT 1 FROM sqlite_master WHERE name = 'sqlite_sequence'")
                .isEmpty()) {
            copy.add("CREATE TABLE orm_counters AS SELECT name, seq FROM sqlite_sequence WHERE name IN " + names);
            fill.add("DELETE FROM sqlite_sequence WHERE name IN " + names);
            fill.add("INSERT INTO sqlite_sequence SELECT name, seq FROM orm_counters");
            fill.add("DROP TABLE orm_counters");
        }
        String owned = " FROM sqlite_master WHERE sql IS NOT NULL AND tbl_name COLLATE NOCASE IN " + names
                + " AND type = ? ORDER BY rowid";
        return Stream.of(
                        List.of("SAVEPOINT orm_rebuild", "PRAGMA defer_foreign_keys = ON"),
                        guard(connection, names),
                        copy,
                        PlainSql.texts(connection, "SELECT name" + owned, "trigger").stream()
                                .map(name -> "DROP TRIGGER " + dialect.quote(name))
                                .toList(),
                        drop,
                        create,
                        PlainSql.texts(connection, "SELECT sql" + owned, "index"),
                        fill,
                        PlainSql.texts(connection, "SELECT sql" + owned, "trigger"),
                        List.of("RELEASE orm_rebuild"))
                .flatMap(List::stream)
                .toList();
    }

    private void edit(String table, Consumer<TableSource> edit) {
        edits.computeIfAbsent(table, unused -> new ArrayList<>()).add(edit);
    }

    /** The edited tables, then those that a cascading foreign key would change when they are dropped. */
    private List<String> tablesToRebuild(Connection connection) throws SQLException {
        Map<String, List<String>> followers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        PlainSql.each(
                connection,
                "SELECT k.\"table\", m.name " + KEYS_WITH_DELETE_ACTION,
                List.of(),
                row -> followers
                        .computeIfAbsent(row.getString(1), unused -> new ArrayList<>())
                        .add(row.getString(2)));
        List<String> tables = new ArrayList<>(edits.keySet());
        Set<String> seen = new HashSet<>(tables);
        for (int i = 0; i < tables.size(); i++) {
            followers.getOrDefault(tables.get(i), List.of()).stream()
                    .filter(seen::add)
                    .forEach(tables::add);
        }
        return tables;
    }

    /** The stored columns, and the row's number, which a full-text index may refer to. */
    private List<String> columnsToCopy(Connection connection, String table, TableSource source) throws SQLException {
        TableInfo info = dialect.table(connection, new TableName(null, table)).orElseThrow();
        List<String> kept = new ArrayList<>();
        // A primary key has an index of its own unless it is an alias of the rowid.
        boolean numberIsKey = !info.primaryKey().isEmpty()
                && PlainSql.texts(connection, "SELECT 1 FROM pragma_index_list(?) WHERE origin = 'pk'", table)
                        .isEmpty();
        if (!source.hasOption("WITHOUT") && !numberIsKey) {
            Stream.of("rowid", "_rowid_", "oid")
                    .filter(name -> info.column(name).isEmpty())
                    .limit(1)
                    .forEach(kept::add);
        }
        PlainSql.texts(connection, "SELECT name FROM pragma_table_xinfo(?) WHERE hidden = 0", table)
                .forEach(name -> kept.add(dialect.quote(name)));
        return kept;
    }

    /**
     * Statements that stop the script if the database has gained or lost columns, indexes, triggers or cascades since
     * the diff, because the rebuild would undo that.
     */
    private static List<String> guard(Connection connection, String names) throws SQLException {
        String shape =
                "(SELECT COUNT(*) FROM sqlite_master m, pragma_table_xinfo(m.name) WHERE m.type = 'table' AND m.name IN "
                        + names + ")"
                        + "\n    || '/' || (SELECT COUNT(*) FROM sqlite_master WHERE tbl_name COLLATE NOCASE IN "
                        + names + ")"
                        + "\n    || '/' || (SELECT COUNT(*) " + KEYS_WITH_DELETE_ACTION
                        + " AND k.\"table\" COLLATE NOCASE IN " + names
                        + ")";
        String here = PlainSql.texts(connection, "SELECT " + shape).get(0);
        return List.of(
                "CREATE TABLE orm_guard (shape CONSTRAINT tables_are_as_when_the_diff_ran CHECK (shape = "
                        + literal(here) + "))",
                "INSERT INTO orm_guard SELECT " + shape,
                "DROP TABLE orm_guard");
    }
}
