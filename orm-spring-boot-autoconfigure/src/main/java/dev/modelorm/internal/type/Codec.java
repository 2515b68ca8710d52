package dev.modelorm.internal.type;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Carries one type's values to and from one column, through its converter and its {@link Pairing}. Before it refuses or
 * rounds a value, it asks whether the column is still as it was, since another process may have widened it. Thread-safe.
 */
public final class Codec {

    /** The column's declaration and what follows from it. Replaced as a whole when the column changes. */
    private record Binding(ColumnInfo column, Pairing pairing, Limits limits) {}

    private static final int MICROSECONDS = 6;

    private final ValueType type;
    private final Dialect dialect;
    private final LiveColumn live;
    private final ColumnReader reader;
    private volatile Binding binding;

    public Codec(ValueType type, ColumnInfo column, Dialect dialect) {
        this(type, column, dialect, LiveColumn.NONE);
    }

    public Codec(ValueType type, ColumnInfo column, Dialect dialect, LiveColumn live) {
        this.type = type;
        this.dialect = dialect;
        this.live = live;
        this.binding = bind(column);
        this.reader = binding.pairing().reader();
    }

    /** For an expression, which has no declared column. */
    public static Codec natural(ValueType type, Dialect dialect) {
        return new Codec(type, ColumnInfo.of(type.naturalKind()), dialect);
    }

    private Binding bind(ColumnInfo column) {
        return new Binding(column, Pairings.of(type.storage(), column, dialect, live), new Limits(column, dialect));
    }

    public ValueType type() {
        return type;
    }

    public Dialect dialect() {
        return dialect;
    }

    public ColumnInfo column() {
        return binding.column();
    }

    public Pairing pairing() {
        return binding.pairing();
    }

    /** Whether every comparison is one of the column with {@link #encode}. */
    public boolean isPlain() {
        return pairing() instanceof Pairings.Plain || !column().isDeclared();
    }

    public @Nullable Object read(ResultSet rows, int index) throws SQLException {
        return decode(reader.read(rows, index));
    }

    public ColumnReader reader() {
        return reader;
    }

    /** The class of values that {@link #decode} gives back as they are, or {@code Void}. */
    public Class<?> unconvertedClass() {
        return type.storage() == type ? pairing().unconvertedClass() : Void.class;
    }

    /** Converts what the {@link #reader()} gave. */
    public @Nullable Object decode(@Nullable Object stored) {
        Object value = stored == null ? null : pairing().read(stored);
        return value == null ? null : type.fromStorage(value);
    }

    /** The driver value to compare the column with. */
    public Object encode(Object value) {
        try {
            return pairing().bound(type.toStorage(value));
        } catch (UnfitValue e) {
            rethrowUnlessRedeclared(e);
            return encode(value);
        }
    }

    /** The value that the column will give back for this one. */
    public Object fit(Object value) {
        try {
            Object fitted = type.fitted(value, pairing()::fit);
            return losesDigits(value, fitted) && refreshColumn() ? fit(value) : fitted;
        } catch (UnfitValue e) {
            rethrowUnlessRedeclared(e);
            return fit(value);
        }
    }

    /** The driver value to store, unless the engine would store something else. */
    public @Nullable Object encodeForWrite(@Nullable Object value) {
        Binding now = binding;
        try {
            if (value == null) {
                now.limits().checkNull();
                return null;
            }
            refuse(now.pairing().objection());
            Object plain = now.pairing().written(type.toStorage(value));
            refuse(dialect.refusal(plain, now.pairing().column));
            now.limits().check(plain);
            return dialect.toDriver(plain, now.column());
        } catch (UnfitValue e) {
            rethrowUnlessRedeclared(e);
            return encodeForWrite(value);
        }
    }

    /** The condition that finds the rows whose loaded value compares with the given one as the operator says. */
    public Fragment compare(Operator operator, Object value) {
        refreshFor(operator);
        Object stored = type.toStorage(value);
        try {
            return pairing().compare(operator, stored);
        } catch (UnfitValue e) {
            return refreshColumn() ? compare(operator, value) : pairing().compareUnfit(operator, e);
        }
    }

    /** One IN list for the values. Null if each needs a {@link #compare} of its own. */
    public Pairing.@Nullable Listed among(List<Object> values) {
        try {
            return pairing()
                    .among(
                            type.storage() == type
                                    ? values
                                    : values.stream().map(type::toStorage).toList());
        } catch (UnfitValue e) {
            return null;
        }
    }

    /** The value that a keyset position keeps for what the {@link #reader()} gave. */
    public @Nullable Object position(@Nullable Object stored) {
        return stored != null && pairing().isKeptRawInKeyset(stored) ? stored : decode(stored);
    }

    /** The driver value for a {@link #position}, to seek with. */
    public Object encodePosition(Object position) {
        refreshFor(Operator.GREATER);
        return pairing().isKeptRawInKeyset(position)
                ? dialect.toDriver(position, column())
                : encode(type.accept(position));
    }

    private void refreshFor(Operator operator) {
        if (pairing().dependsOnLabelOrder(operator)) {
            refreshColumn();
        }
    }

    @SuppressWarnings("ReferenceEquality") // spares the usual case the comparison
    private boolean losesDigits(Object value, Object fitted) {
        ColumnInfo column = column();
        boolean finest = !column.kind().isNumber() && column.scale() >= MICROSECONDS;
        return fitted != value && !finest && !column.kind().isText() && !type.matches(fitted, type.snapshot(value));
    }

    private void rethrowUnlessRedeclared(UnfitValue refusal) {
        if (!refreshColumn()) {
            throw refusal;
        }
    }

    /** Reads the column from the catalog again, and tells whether it has changed. */
    private boolean refreshColumn() {
        Optional<ColumnInfo> changed = live.redeclared().filter(now -> !now.equals(column()));
        changed.ifPresent(now -> binding = bind(now));
        return changed.isPresent();
    }

    private static void refuse(Optional<String> reason) {
        if (reason.isPresent()) {
            throw new UnfitValue(reason.get());
        }
    }
}
