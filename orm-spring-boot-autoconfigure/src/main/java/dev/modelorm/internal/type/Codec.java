package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.dialect.Dialect;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Carries one type's values to and from one column. */
public final class Codec {

    private final ValueType type;
    private final ColumnInfo column;
    private final Dialect dialect;
    private final ColumnReader reader;

    public Codec(ValueType type, ColumnInfo column, Dialect dialect) {
        this.type = type;
        this.column = column;
        this.dialect = dialect;
        this.reader = dialect.reader(column);
    }

    /** For an expression, which has no declared column. */
    public static Codec natural(ValueType type, Dialect dialect) {
        return new Codec(type, ColumnInfo.of(type.naturalKind()), dialect);
    }

    public ValueType type() {
        return type;
    }

    public Dialect dialect() {
        return dialect;
    }

    public ColumnInfo column() {
        return column;
    }

    public @Nullable Object read(ResultSet rows, int index) throws SQLException {
        return decode(reader.read(rows, index));
    }

    public ColumnReader reader() {
        return reader;
    }

    /** Converts what the {@link #reader()} gave. */
    public @Nullable Object decode(@Nullable Object stored) {
        return stored == null ? null : type.fromColumn(stored, column);
    }

    /** The driver value to compare the column with. */
    public Object encode(Object value) {
        return dialect.toDriver(type.toColumn(value, column), column);
    }

    /** The value that the column will give back for this one. */
    public Object fit(Object value) {
        return type.fit(value, column, dialect);
    }

    /** The driver value to store, unless the engine would store something else. */
    public @Nullable Object encodeForWrite(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        Object plain = type.toColumn(value, column);
        Optional<String> refusal = dialect.refusal(plain, column);
        if (refusal.isPresent()) {
            throw new UnfitValue(refusal.get());
        }
        return dialect.toDriver(plain, column);
    }
}
