package dev.modelorm.internal.schema;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.support.Lists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One table as its models ask for it. Names are not quoted. */
public final class TableDesign {

    /** The hidden column that limits a unique index to live rows, where an index can be neither partial nor on an expression. */
    public static final String MARKER = "orm_live";

    private static final int LONGEST_NAME = 60;
    private static final Pattern PLAIN_TYPE = Pattern.compile("(\\w+(?:\\(\\d+\\))?)( NOT NULL)?");
    private static final Pattern SIZED_TEXT = Pattern.compile("(?:VAR)?CHAR\\((\\d{1,5})\\)");

    /**
     * A foreign key.
     *
     * @param references the target and its columns, quoted
     */
    public record ForeignKey(List<String> columns, TableName target, List<String> targetColumns, String references) {

        public String sql(UnaryOperator<String> quote) {
            return "FOREIGN KEY (" + join(columns, quote) + ") REFERENCES " + references;
        }
    }

    /**
     * The test for rows that are not softly deleted.
     *
     * @param test with {@code %s} for the column
     */
    public record Live(String column, String test) {

        String sql(UnaryOperator<String> quote) {
            return test.replace("%s", quote.apply(column));
        }
    }

    /**
     * An index.
     *
     * @param stated whether a model asks for it, as opposed to its coming with a reference or a tenant
     * @param live for a unique one, the rows that must differ, if not all
     */
    public record Key(
            String name,
            List<String> columns,
            boolean unique,
            boolean stated,
            @Nullable Live live) {}

    final List<TableName> names;
    final Set<TableName> formerNames = new LinkedHashSet<>();
    final Set<ForeignKey> foreignKeys = new LinkedHashSet<>();

    @Nullable
    ValueCollection collection;

    private final Dialect dialect;
    private final Map<String, PlannedColumn> columns = new LinkedHashMap<>();
    private final Set<Key> indexes = new LinkedHashSet<>();
    private final List<List<String>> indexed = new ArrayList<>();
    private List<String> primaryKey = List.of();
    private boolean keyIsInline;

    TableDesign(List<TableName> names, Dialect dialect) {
        this.names = names;
        this.dialect = dialect;
    }

    public TableName name() {
        return names.get(0);
    }

    /** Its name, then any other that a model would find it by. */
    public List<TableName> names() {
        return names;
    }

    /** What it stores, if it is a value table. */
    public @Nullable ValueCollection collection() {
        return collection;
    }

    public List<TableName> formerNames() {
        return List.copyOf(formerNames);
    }

    public List<PlannedColumn> columns() {
        return List.copyOf(columns.values());
    }

    public PlannedColumn column(String name) {
        return requireNonNull(columns.get(dialect.declared(name)));
    }

    public List<String> primaryKey() {
        return primaryKey;
    }

    public List<Key> indexes() {
        return List.copyOf(indexes);
    }

    public List<ForeignKey> foreignKeys() {
        return List.copyOf(foreignKeys);
    }

    /** Adds a column, or merges it with one of the same name. Tells whether it is new. */
    boolean add(PlannedColumn column) {
        int before = columns.size();
        columns.merge(dialect.declared(column.name()), column, PlannedColumn::sharedWith);
        return columns.size() > before;
    }

    void primaryKey(List<String> key, boolean inline) {
        primaryKey = key;
        keyIsInline = inline;
        indexed.add(key);
    }

    void unique(List<String> unique, @Nullable Live live) {
        if (live != null && dialect.ddl().marker() == null) {
            indexes.add(new Key(nameFor(unique, "live"), unique, /* unique= */ true, /* stated= */ true, live));
            return;
        }
        List<String> all = live == null ? unique : Lists.plus(unique, MARKER);
        if (!all.equals(primaryKey)) {
            indexes.removeIf(index -> !index.unique() && index.columns().equals(all));
            indexes.add(new Key(nameFor(all, "key"), unique, /* unique= */ true, /* stated= */ true, live));
            indexed.add(all);
        }
    }

    /** An index that a model asks for. */
    void statedIndex(List<String> wanted) {
        index(wanted, /* stated= */ true);
    }

    /** An index that comes with a reference or a tenant. */
    void impliedIndex(List<String> wanted) {
        index(wanted, /* stated= */ false);
    }

    /** Adds an index, unless another starts with these columns. */
    private void index(List<String> wanted, boolean stated) {
        if (!wanted.isEmpty() && indexed.stream().noneMatch(known -> Collections.indexOfSubList(known, wanted) == 0)) {
            indexes.add(new Key(nameFor(wanted, "idx"), wanted, /* unique= */ false, stated, null));
            indexed.add(wanted);
        }
    }

    /** A column needs the collation and the sign of the one that it refers to. */
    void matchCollationAndSign(String name, ColumnInfo target) {
        PlannedColumn column = column(name);
        String collation = target.details().collation();
        if (!collation.isEmpty() || target.typeName().contains(" unsigned")) {
            columns.put(dialect.declared(name), column.definedAs(() -> {
                String definition = column.definition().get();
                Matcher plain = PLAIN_TYPE.matcher(definition);
                return plain.matches()
                        ? (collation.isEmpty() ? target.typeName() : plain.group(1) + " COLLATE " + collation)
                                + requireNonNullElse(plain.group(2), "")
                        : definition;
            }));
        }
    }

    void requireIndexable() {
        requireIndexable(primaryKey, true);
        indexes.forEach(index -> requireIndexable(index.columns(), index.unique()));
    }

    /** The definition of the {@link #MARKER}, if the index needs that column. */
    public Optional<String> marker(Key index, UnaryOperator<String> quote) {
        return dialect.ddl().indexesMarker() ? Optional.empty() : whileLive(index, quote);
    }

    /** The statement that adds an index to a table that exists. */
    public String add(Key index, String name, String table, UnaryOperator<String> quote) {
        return isConstraint(index) && !dialect.ddl().refersAhead()
                ? "ALTER TABLE " + table + " ADD " + constraint(index, name, quote)
                : createIndex(index, name, table, quote);
    }

    public String createIndex(Key index, String name, String table, UnaryOperator<String> quote) {
        return "CREATE " + (index.unique() ? "UNIQUE " : "") + "INDEX " + dialect.declared(name) + " ON " + table + " ("
                + join(index.columns(), quote) + ")"
                + (index.live() == null ? "" : " WHERE " + index.live().sql(quote));
    }

    /**
     * The statements that create the table and its indexes. {@code freeIndexName} gives a name that no other index
     * has.
     */
    List<String> create(String options, Collection<ForeignKey> possible, UnaryOperator<String> freeIndexName) {
        UnaryOperator<String> quote = dialect::declared;
        List<String> parts = new ArrayList<>();
        columns.forEach(
                (name, column) -> parts.add(name + " " + column.definition().get()));
        indexes.stream()
                .flatMap(index -> marker(index, quote).stream())
                .limit(1)
                .forEach(marker -> parts.add(quote.apply(MARKER) + " " + marker));
        if (!keyIsInline && !primaryKey.isEmpty()) {
            parts.add("PRIMARY KEY (" + join(primaryKey, quote) + ")");
        }
        indexes.stream()
                .filter(this::isConstraint)
                .forEach(index -> parts.add(constraint(index, freeIndexName.apply(index.name()), quote)));
        possible.forEach(key -> parts.add(key.sql(quote)));
        String table = dialect.declared(name());
        return Lists.concat(
                List.of("CREATE TABLE " + table + " (\n    " + String.join(",\n    ", parts) + "\n)"
                        + dialect.ddl().tableOptions() + options),
                indexes.stream()
                        .filter(index -> !isConstraint(index))
                        .map(index -> createIndex(index, freeIndexName.apply(index.name()), table, quote))
                        .toList());
    }

    private boolean isConstraint(Key index) {
        return index.unique() && (index.live() == null || dialect.ddl().marker() != null);
    }

    /** A unique index as a clause of CREATE or ALTER TABLE. */
    public String constraint(Key index, String name, UnaryOperator<String> quote) {
        String last = whileLive(index, quote)
                .map(marker -> ", " + (dialect.ddl().indexesMarker() ? marker : dialect.declared(MARKER)))
                .orElse("");
        return "CONSTRAINT " + dialect.declared(name) + " UNIQUE (" + join(index.columns(), quote) + last + ")";
    }

    /** The marker's SQL: 1 for live rows and NULL for deleted ones, since NULLs never collide in a unique index. */
    private Optional<String> whileLive(Key index, UnaryOperator<String> quote) {
        String marker = dialect.ddl().marker();
        return index.live() == null || marker == null
                ? Optional.empty()
                : Optional.of(marker.replace("%s", "CASE WHEN " + index.live().sql(quote) + " THEN 1 END"));
    }

    private void requireIndexable(List<String> index, boolean unique) {
        if (!dialect.canIndex(
                index.stream()
                        .map(name -> bytesOf(column(name).definition().get()))
                        .toList(),
                unique)) {
            throw new InvalidModelException("The table '" + name() + "' cannot be created, since its index on "
                    + join(index, dialect::declared) + " would be too long for " + dialect.name()
                    + ". Give these fields a @Column(length), of 768 characters at most in all.");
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

    private String nameFor(List<String> of, String suffix) {
        String full = (name().name() + "_" + String.join("_", of) + "_" + suffix)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z\\d_]", "");
        return full.length() <= LONGEST_NAME
                ? full
                : full.substring(0, LONGEST_NAME - 9) + "_" + Integer.toHexString(full.hashCode());
    }

    private static String join(List<String> names, UnaryOperator<String> quote) {
        return names.stream().map(quote).collect(Collectors.joining(", "));
    }
}
