package dev.modelorm.internal.schema;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.support.Lists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One table to create. All names are quoted, but for its own. */
final class TableDesign {

    private static final int LONGEST_NAME = 60;
    private static final Pattern PLAIN_TYPE = Pattern.compile("(\\w+(?:\\(\\d+\\))?)( NOT NULL)?");
    private static final Pattern SIZED_TEXT = Pattern.compile("(?:VAR)?CHAR\\((\\d{1,5})\\)");

    record ForeignKey(List<String> columns, TableName target, String references) {

        String sql() {
            return "FOREIGN KEY (" + String.join(", ", columns) + ") REFERENCES " + references;
        }
    }

    final TableName name;
    final Map<String, String> columns = new LinkedHashMap<>();
    final Set<ForeignKey> foreignKeys = new LinkedHashSet<>();
    private final Dialect dialect;
    private final Set<String> constraints = new LinkedHashSet<>();
    private final Set<String> indexes = new LinkedHashSet<>();
    private final List<List<String>> indexed = new ArrayList<>();

    private final List<List<String>> plainIndexes = new ArrayList<>();

    TableDesign(TableName name, Dialect dialect) {
        this.name = name;
        this.dialect = dialect;
    }

    void primaryKey(List<String> key, boolean inline) {
        if (!inline) {
            constraints.add("PRIMARY KEY (" + String.join(", ", key) + ")");
        }
        indexed.add(key);
    }

    /** With a condition, only the rows that meet it must differ. */
    void unique(List<String> unique, @Nullable String condition) {
        String marker = dialect.ddl().marker();
        if (condition != null && marker == null) {
            indexes.add("CREATE UNIQUE INDEX " + nameFor(unique, "live") + " ON " + dialect.declared(name) + " ("
                    + String.join(", ", unique) + ") WHERE " + condition);
            return;
        }
        List<String> all = unique;
        String live = dialect.declared("orm_live");
        if (condition != null && marker != null) {
            // Rows with a NULL in a unique index never collide.
            String whileLive = marker.replace("%s", "CASE WHEN " + condition + " THEN 1 END");
            if (!dialect.ddl().indexesMarker()) {
                columns.put(live, whileLive);
            }
            all = Lists.plus(unique, dialect.ddl().indexesMarker() ? whileLive : live);
        }
        if (!indexed.contains(all)) {
            String constraint = nameFor(condition == null ? unique : Lists.plus(unique, live), "key");
            constraints.add("CONSTRAINT " + constraint + " UNIQUE (" + String.join(", ", all) + ")");
            indexed.add(all);
        }
    }

    /** Unless another index starts with these columns. */
    void index(List<String> wanted) {
        if (!wanted.isEmpty() && indexed.stream().noneMatch(known -> Collections.indexOfSubList(known, wanted) == 0)) {
            indexes.add("CREATE INDEX " + nameFor(wanted, "idx") + " ON " + dialect.declared(name) + " ("
                    + String.join(", ", wanted) + ")");
            indexed.add(wanted);
            plainIndexes.add(wanted);
        }
    }

    /** On MariaDB and MySQL, a column can refer only to one with the same collation and sign. */
    void imitate(String column, ColumnInfo target) {
        Matcher plain = PLAIN_TYPE.matcher(columns.getOrDefault(column, ""));
        String collation = target.details().collation();
        if (plain.matches() && (!collation.isEmpty() || target.typeName().contains(" unsigned"))) {
            columns.put(
                    column,
                    (collation.isEmpty() ? target.typeName() : plain.group(1) + " COLLATE " + collation)
                            + requireNonNullElse(plain.group(2), ""));
        }
    }

    void requireIndexable() {
        for (List<String> index : indexed) {
            if (!dialect.canIndex(
                    index.stream()
                            .map(column -> bytesOf(columns.getOrDefault(column, "")))
                            .toList(),
                    !plainIndexes.contains(index))) {
                throw new InvalidModelException("The table '" + name + "' cannot be created, since its index on "
                        + String.join(", ", index) + " would be too long for " + dialect.name()
                        + ". Give these fields a @Column(length), of 768 characters at most in all.");
            }
        }
    }

    /** Counts text alone, at four bytes a character; the engine judges the rest. */
    private static int bytesOf(String definition) {
        Matcher text = SIZED_TEXT.matcher(definition);
        if (definition.startsWith("LONG")) {
            return Integer.MAX_VALUE;
        }
        return text.lookingAt() && !definition.matches("(?i).*(ascii|latin|utf8mb3|utf8_|utf8\\b).*")
                ? 4 * Integer.parseInt(text.group(1))
                : 0;
    }

    List<String> create(String options, Collection<ForeignKey> possible) {
        List<String> parts = new ArrayList<>();
        columns.forEach((column, definition) -> parts.add(column + " " + definition));
        parts.addAll(constraints);
        possible.forEach(key -> parts.add(key.sql()));
        return Lists.concat(
                List.of("CREATE TABLE " + dialect.declared(name) + " (\n    " + String.join(",\n    ", parts) + "\n)"
                        + dialect.ddl().tableOptions() + options),
                indexes);
    }

    private String nameFor(List<String> of, String suffix) {
        String full = (name.name() + "_" + String.join("_", of) + "_" + suffix)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z\\d_]", "");
        return dialect.declared(
                full.length() <= LONGEST_NAME
                        ? full
                        : full.substring(0, LONGEST_NAME - 9) + "_" + Integer.toHexString(full.hashCode()));
    }
}
