package dev.modelorm.internal.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads the current row of a result. */
@FunctionalInterface
public interface RowReader<T extends @Nullable Object> {

    T read(ResultSet row) throws SQLException;
}
