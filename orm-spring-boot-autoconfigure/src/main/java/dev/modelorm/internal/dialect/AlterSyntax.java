package dev.modelorm.internal.dialect;

import dev.modelorm.internal.support.Lists;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How an engine changes tables that exist. SQLite changes a column by a {@link SqliteRebuild}. */
public record AlterSyntax(Dialect dialect) {

    /** Another mode could cut values, replace NULLs, renumber a key of 0, or misread a backslash. */
    private static final List<String> ENTER_STRICT_MODE = List.of(
            "SET @orm_sql_mode = @@SESSION.sql_mode",
            "SET SESSION sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO'");

    private static final String RESTORE_MODE = "SET SESSION sql_mode = @orm_sql_mode";
    private static final Pattern SERIAL = Pattern.compile("nextval\\('(.+)'::regclass\\)");

    public boolean rebuilds() {
        return dialect.syntax() == Syntax.SQLITE;
    }

    /** Whether a column cannot change its type while a foreign key has it. */
    public boolean freezesForeignKeys() {
        return dialect.syntax() == Syntax.MYSQL;
    }

    /** On MariaDB and MySQL, wraps the statements in strict mode, so that they fail instead of changing values. */
    public List<String> strictly(List<String> statements) {
        return dialect.syntax() == Syntax.MYSQL
                ? Lists.plus(Lists.concat(ENTER_STRICT_MODE, statements), RESTORE_MODE)
                : statements;
    }

    /** Why a change could do more than it says, if it could. */
    public Optional<String> objection(Connection connection, StoredTable table, ColumnChange change)
            throws SQLException {
        ColumnInfo column = change.column();
        if (table.facts(column.name()).domain()
                && !(change.type() == null && Objects.equals(change.required(), true))) {
            return Optional.of("The column's type is a domain, whose rules it would lose. Change the domain.");
        }
        if (dialect.syntax() != Syntax.MYSQL) {
            return Optional.empty();
        }
        if (column.trait() == Trait.SESSION_TIME && Objects.equals(change.required(), true)) {
            return Optional.of(
                    "The server may put the current time in place of each NULL, and renew it on each update.");
        }
        String literals = source(connection, table).literals(column.name());
        if (column.trait() == Trait.SESSION_TIME && literals.matches(".*'[12].*")) {
            return Optional.of(
                    "Its default is shown in this session's time zone, and would move in another. Check it.");
        }
        return literals.contains("?")
                        || literals.contains("\uFFFD")
                        || (column.kind() == ColumnKind.BINARY
                                && literals.chars().anyMatch(c -> c > 127))
                ? Optional.of(
                        "The server may have shown its default or labels with characters replaced. Correct them in this statement.")
                : Optional.empty();
    }

    /** The statements for one change, where the table is called as given. */
    public List<String> change(Connection connection, StoredTable table, String quotedTable, ColumnChange change)
            throws SQLException {
        return switch (dialect.syntax()) {
            case MYSQL -> List.of(modify(source(connection, table), quotedTable, change));
            case SQLITE -> List.of();
            case POSTGRES, H2 -> alter(quotedTable, change);
        };
    }

    /** Adds a NOT NULL column that has no default, and fails if the table has rows. MySQL would fill them with zeros. */
    public List<String> addRequired(String table, String column, String definition) {
        String add = "ALTER TABLE " + table + " ADD COLUMN " + column + " ";
        return dialect.syntax() == Syntax.MYSQL
                ? strictly(List.of(
                        add + withoutNotNull(definition),
                        "ALTER TABLE " + table + " MODIFY " + column + " " + definition))
                : List.of(add + definition);
    }

    /** Makes a column NOT NULL that was just added as nullable. The definition is the final one. */
    public List<String> require(String table, String column, String definition) {
        return switch (dialect.syntax()) {
            case MYSQL -> strictly(List.of("ALTER TABLE " + table + " MODIFY " + column + " " + definition));
            case SQLITE -> List.of();
            case POSTGRES, H2 -> List.of("ALTER TABLE " + table + " ALTER COLUMN " + column + " SET NOT NULL");
        };
    }

    public static String withoutNotNull(String definition) {
        return definition.replaceFirst("(?i)(?<!\\bis)\\s+not\\s+null\\b", "");
    }

    /** Whether a column with this definition can be added to a table with rows by a statement of its own. */
    public boolean canAdd(String definition) {
        return !rebuilds() || !definition.matches("(?is).*\\b(default\\s*(\\(|current_)|unique\\b|stored\\b).*");
    }

    public String renameTable(TableName from, String to) {
        return "ALTER TABLE " + dialect.quote(from) + " RENAME TO "
                + dialect.quote(new TableName(dialect.syntax() == Syntax.MYSQL ? from.schema() : null, to));
    }

    /** A foreign key of MariaDB or MySQL with its name and rules, to add it again. */
    public String definition(Connection connection, StoredTable table, StoredTable.ForeignKey key) throws SQLException {
        return source(connection, table).constraint(key.name());
    }

    /** Restarts a new sequence above the largest value in the column {@code k} of the query {@code keys}. */
    public List<String> continueSequence(String sequence, int increment, String keys) {
        String next = "(SELECT GREATEST(COALESCE(MAX(k), 0), 0) + " + increment + " FROM (" + keys + ") used)";
        String restart = "ALTER SEQUENCE " + sequence + " RESTART WITH ";
        return switch (dialect.syntax()) {
            case POSTGRES -> List.of("SELECT setval(" + literal(sequence) + ", CAST(" + next + " AS BIGINT), false)");
            case MYSQL ->
                List.of(
                        "SET @orm_restart = CONCAT(" + literal(restart) + ", " + next + ")",
                        "EXECUTE IMMEDIATE @orm_restart");
            case H2, SQLITE -> List.of(restart + next);
        };
    }

    public String literal(String text) {
        return PlainSql.literal(dialect.syntax().backslashEscapes() ? text.replace("\\", "\\\\") : text);
    }

    private List<String> alter(String quotedTable, ColumnChange change) {
        ColumnInfo column = change.column();
        String alter = "ALTER TABLE " + quotedTable + " ALTER COLUMN " + dialect.quote(change.name());
        List<String> statements = new ArrayList<>();
        String type = change.type();
        if (type != null) {
            // PostgreSQL resets the collation unless the statement repeats it.
            String collation = dialect.kindOf(type).isText() ? column.details().collation() : "";
            boolean caseless = column.typeName().toUpperCase(Locale.ROOT).startsWith("VARCHAR_IGNORECASE");
            boolean converts = dialect.syntax() == Syntax.POSTGRES
                    && column.kind() != dialect.kindOf(type)
                    && !(column.kind().isNumber() && dialect.kindOf(type).isNumber())
                    && !dialect.kindOf(type).isText();
            statements.add(alter + " SET DATA TYPE "
                    + (caseless ? type.replaceFirst("(?i)^VARCHAR\\b", "VARCHAR_IGNORECASE") : type)
                    + (collation.isEmpty() ? "" : " COLLATE " + collation)
                    + (converts ? " USING CAST(" + dialect.quote(change.name()) + " AS " + type + ")" : ""));
            Matcher serial = SERIAL.matcher(column.details().defaultSql());
            if (serial.matches() && type.equalsIgnoreCase("BIGINT")) {
                statements.add("ALTER SEQUENCE " + serial.group(1).replace("''", "'") + " AS BIGINT");
            }
        }
        if (dialect.syntax() == Syntax.POSTGRES) {
            change.labels()
                    .forEach(label -> statements.add(
                            "ALTER TYPE " + column.typeName() + " ADD VALUE IF NOT EXISTS " + literal(label)));
        } else if (!change.labels().isEmpty()) {
            statements.add(alter + " SET DATA TYPE "
                    + Lists.concat(column.details().labels(), change.labels()).stream()
                            .map(this::literal)
                            .collect(Collectors.joining(", ", "ENUM(", ")")));
        }
        if (change.required() != null) {
            statements.add(alter + (change.required() ? " SET NOT NULL" : " DROP NOT NULL"));
        }
        return statements;
    }

    /** MODIFY drops all that it does not repeat, so it starts from the server's own definition. */
    private String modify(TableSource source, String quotedTable, ColumnChange change) {
        String column = change.column().name();
        if (change.type() != null) {
            source.setType(column, change.type());
        }
        if (!change.labels().isEmpty()) {
            source.addLabels(column, change.labels().stream().map(this::literal).toList());
        }
        if (change.required() != null) {
            source.setRequired(column, change.required());
        }
        String definition = source.definition(column);
        if (change.type() != null && !dialect.kindOf(change.type()).isText()) {
            definition = definition.replaceFirst("^(\\S+(?: \\d+\\))?)( CHARACTER SET \\w+)?( COLLATE \\w+)?", "$1");
        }
        if (change.type() != null && !dialect.kindOf(change.type()).isNumber()) {
            definition = definition.replaceFirst("^(\\S+) unsigned( zerofill)?", "$1");
        }
        return "ALTER TABLE " + quotedTable + " MODIFY " + dialect.quote(change.name()) + " " + definition;
    }

    /** Reads SHOW CREATE TABLE in a known SQL mode, since some modes leave attributes out. */
    private TableSource source(Connection connection, StoredTable table) throws SQLException {
        for (String setting : ENTER_STRICT_MODE) {
            PlainSql.execute(connection, setting);
        }
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SHOW CREATE TABLE " + dialect.quote(table.name()))) {
            row.next();
            return new TableSource(row.getString(2), Syntax.MYSQL);
        } finally {
            PlainSql.execute(connection, RESTORE_MODE);
        }
    }
}
