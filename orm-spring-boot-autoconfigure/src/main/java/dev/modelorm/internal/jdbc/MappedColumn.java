package dev.modelorm.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.SqlName;
import dev.modelorm.internal.sql.ColumnTests;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.internal.type.Codec;
import dev.modelorm.internal.type.TimeType;
import dev.modelorm.internal.type.UnfitValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.util.StringUtils;

/**
 * An attribute joined to its column in the database. It stays equal across readings of the catalog, since another thread
 * may start one in the middle of a write.
 *
 * @param quoted the quoted name
 * @param qualified the quoted name after its table's
 * @param holdsPaddedKey whether it refers to a CHAR column, whose values may have spaces that its own lack
 */
public record MappedColumn(
        Attribute attribute,
        Codec codec,
        String quoted,
        Expr qualified,
        String qualifier,
        Supplier<Boolean> holdsPaddedKey) {

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MappedColumn column
                && attribute.equals(column.attribute)
                && quoted.equals(column.quoted)
                && qualifier.equals(column.qualifier);
    }

    @Override
    public int hashCode() {
        return 31 * attribute.hashCode() + quoted.hashCode();
    }

    public static Optional<MappedColumn> find(
            Attribute attribute, SqlName name, TableInfo table, JdbcDatabase database) {
        Relation relation = attribute.relation();
        return find(
                attribute,
                name,
                table,
                database,
                () -> relation != null
                        && isPadded(
                                relation.target(),
                                relation.theirs().get(relation.own().indexOf(attribute)),
                                database));
    }

    static Optional<MappedColumn> find(
            Attribute attribute,
            SqlName name,
            TableInfo table,
            JdbcDatabase database,
            Supplier<Boolean> holdsPaddedKey) {
        Dialect dialect = database.dialect();
        return columnOf(name, table, database).map(column -> {
            boolean moment = attribute.type().storage() instanceof TimeType time && time.isMoment();
            String quoted = dialect.quote(column.name()) + (moment ? dialect.inUtc(column) : "");
            Codec codec = new Codec(attribute.type(), column, dialect, new TableColumn(database, table, column));
            String qualifier = dialect.quote(table.name().name());
            return new MappedColumn(
                    attribute,
                    codec,
                    quoted,
                    named(qualifier + "." + quoted, codec),
                    qualifier,
                    Memo.of(holdsPaddedKey));
        });
    }

    private static Optional<ColumnInfo> columnOf(SqlName name, TableInfo table, JdbcDatabase database) {
        return name.candidates().stream()
                .flatMap(candidate -> table.column(database.conventions().column(candidate)).stream())
                .findFirst();
    }

    /** Whether a model's key is in a CHAR column of this database. */
    static boolean isPadded(ModelType owner, Attribute key, JdbcDatabase database) {
        return database.findTable(database.conventions().table(owner.placement().table()))
                .flatMap(table -> columnOf(key.column(), table, database))
                .filter(column -> column.kind() == ColumnKind.PADDED_TEXT)
                .isPresent();
    }

    private static Expr named(String sql, Codec codec) {
        String selected = codec.dialect().withoutLoss(sql, codec.column());
        return selected.equals(sql) ? new Expr.Text(sql) : new Expr.Lossy(sql, selected);
    }

    /** The column after a table's alias or name. */
    public Expr after(String other) {
        return other.equals(qualifier) ? qualified : named(other + "." + quoted, codec);
    }

    /** The column in a RETURNING clause. */
    public String returned() {
        return codec.dialect().withoutLoss(quoted, info());
    }

    public ColumnInfo info() {
        return codec.column();
    }

    /** The driver value to compare the column with, where it {@link #isExact is exact}. */
    public @Nullable Object encode(@Nullable Object value) {
        try {
            return value == null ? null : codec.encode(value);
        } catch (UnfitValue e) {
            throw refused(e);
        }
    }

    public @Nullable Object encodeForWrite(@Nullable Object value) {
        try {
            return codec.encodeForWrite(value);
        } catch (UnfitValue e) {
            throw refused(e);
        }
    }

    /** The value that the column will give back for this one. */
    public @Nullable Object fit(@Nullable Object value) {
        try {
            return value == null ? null : codec.fit(value);
        } catch (UnfitValue e) {
            throw refused(e);
        }
    }

    public Expr isEqualTo(@Nullable Object value) {
        return isEqualTo(qualifier, value);
    }

    public Expr isEqualTo(String table, @Nullable Object value) {
        return value == null ? Expr.isNull(after(table)) : isAmong(table, List.of(value));
    }

    public Expr compare(String table, Operator operator, Object value) {
        try {
            return ColumnTests.compare(codec, after(table), operator, value);
        } catch (UnfitValue e) {
            throw refused(e);
        }
    }

    /** The test for the rows that hold any of these keys, in whatever form. */
    public Expr isAmong(String table, List<Object> keys) {
        try {
            List<Object> all = withUnpadded(keys);
            return isExact() ? Expr.in(after(table), encoded(all)) : ColumnTests.among(codec, after(table), all);
        } catch (UnfitValue e) {
            throw refused(e);
        }
    }

    /** Whether {@link #encode} alone finds a key. */
    public boolean isExact() {
        return codec.isPlain()
                || (codec.pairing().isExact() && info().details().labels().isEmpty());
    }

    /** Whether the test for a key has the same SQL whatever the key, with the values that {@link #addTestValues} gives. */
    public boolean hasOneTest() {
        return attribute.relation() == null
                ? isExact()
                        || (info().details().labels().isEmpty()
                                && codec.pairing().hasOneTest())
                : isExact() && !info().kind().isText();
    }

    public void addTestValues(Object key, List<@Nullable Object> values) {
        if (isExact()) {
            values.add(encode(key));
        } else {
            values.addAll(codec.compare(Operator.EQUAL, key).values());
        }
    }

    public List<Object> encoded(List<Object> keys) {
        List<Object> values = new ArrayList<>(keys.size());
        keys.forEach(key -> values.add(requireNonNull(encode(key))));
        return values;
    }

    /**
     * The keys, and those that a CHAR column padded also without their spaces, as a VARCHAR reference may hold them.
     */
    public List<Object> withUnpadded(List<Object> keys) {
        if (info().kind() != ColumnKind.TEXT
                || keys.stream().noneMatch(key -> key instanceof String text && text.endsWith(" "))
                || !holdsPaddedKey.get()) {
            return keys;
        }
        return Stream.concat(
                        keys.stream(), keys.stream().map(key -> StringUtils.trimTrailingCharacter(key.toString(), ' ')))
                .distinct()
                .toList();
    }

    private DataAccessException refused(UnfitValue unfit) {
        String message =
                "The value for " + attribute + " does not fit " + info().describe() + ": " + unfit.reason() + ".";
        return unfit.isViolation() ? new DataIntegrityViolationException(message) : new InvalidValueException(message);
    }
}
