package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.support.WarmHandle;
import dev.modelorm.internal.type.Codec;
import dev.modelorm.internal.type.UnfitValue;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and converts all of a model's columns in one step. Thread-safe. */
final class WholeRowReader implements RowReader<@Nullable Object[]> {

    private static final MethodHandle READ = ModelAccess.staticMethod(
            WholeRowReader.class,
            "readColumn",
            MethodType.methodType(
                    Object.class,
                    ColumnReader.class,
                    Codec.class,
                    Class.class,
                    boolean.class,
                    int.class,
                    ResultSet.class));

    private final List<MappedColumn> columns;
    private final int offset;
    private final RowReader<@Nullable Object[]> columnByColumn;
    private final WarmHandle composed;

    /** The reader that goes column by column is slower, but can say which value does not fit. */
    WholeRowReader(List<MappedColumn> columns, int offset, RowReader<@Nullable Object[]> columnByColumn) {
        this.columns = columns;
        this.offset = offset;
        this.columnByColumn = columnByColumn;
        this.composed = new WarmHandle(columns.size(), this::compose);
    }

    @Override
    public @Nullable Object[] read(ResultSet row) throws SQLException {
        MethodHandle handle = composed.get();
        try {
            return handle == null ? columnByColumn.read(row) : (Object[]) handle.invokeExact(row);
        } catch (UnfitValue | SQLDataException | DateTimeException e) {
            return columnByColumn.read(row);
        } catch (SQLException e) {
            throw e;
        } catch (Throwable e) {
            throw ModelAccess.unchecked(e);
        }
    }

    private MethodHandle compose() {
        MethodHandle[] readers = columns.stream()
                .map(column -> MethodHandles.insertArguments(
                        READ,
                        0,
                        column.codec().reader(),
                        column.codec(),
                        column.codec().unconvertedClass(),
                        column.attribute().isPrimitive(),
                        offset + column.attribute().index() + 1))
                .toArray(MethodHandle[]::new);
        MethodHandle collect = MethodHandles.filterArguments(
                MethodHandles.identity(Object[].class).asCollector(Object[].class, readers.length), 0, readers);
        return MethodHandles.permuteArguments(
                collect, MethodType.methodType(Object[].class, ResultSet.class), new int[readers.length]);
    }

    @SuppressWarnings("UnusedMethod") // called through a handle
    private static @Nullable Object readColumn(
            ColumnReader reader, Codec codec, Class<?> unconverted, boolean primitive, int index, ResultSet row)
            throws SQLException {
        Object stored = reader.read(row, index);
        Object value = stored == null || stored.getClass() == unconverted ? stored : codec.decode(stored);
        if (value == null && primitive) {
            throw new UnfitValue("it is NULL");
        }
        return value;
    }
}
