package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.type.Codec;
import dev.modelorm.internal.type.UnfitValue;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the current row of a result. */
@FunctionalInterface
public interface RowReader<T extends @Nullable Object> {

    /** Stands for a value that the driver cannot convert. The error comes later, when it can name the property. */
    enum Unreadable {
        VALUE
    }

    T read(ResultSet row) throws SQLException;

    /** Sees the result's columns before its first row, even if there is none. */
    default void begin(ResultSet result) throws SQLException {}

    /** Reads the first columns as plain JDK values. */
    static RowReader<@Nullable Object[]> plain(List<ColumnReader> columns) {
        return plain(columns, 0);
    }

    /** Reads the columns from this offset on as plain JDK values. */
    static RowReader<@Nullable Object[]> plain(List<ColumnReader> columns, int offset) {
        ColumnReader[] readers = columns.toArray(ColumnReader[]::new);
        return row -> {
            @Nullable Object[] values = new Object[readers.length];
            for (int i = 0; i < readers.length; i++) {
                try {
                    values[i] = readers[i].read(row, offset + i + 1);
                } catch (SQLDataException | DateTimeException e) {
                    values[i] = Unreadable.VALUE;
                }
            }
            return values;
        };
    }

    static @Nullable Object decode(Codec codec, @Nullable Object plain) {
        if (plain == Unreadable.VALUE) {
            throw new UnfitValue("the driver cannot convert it");
        }
        return codec.decode(plain);
    }
}
