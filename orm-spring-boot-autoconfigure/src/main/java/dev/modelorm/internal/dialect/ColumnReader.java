package dev.modelorm.internal.dialect;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads one column of the current row as a plain JDK value: never a driver's class, nor one tied to the JVM's zone. */
@FunctionalInterface
public interface ColumnReader {

    @Nullable
    Object read(ResultSet rows, int index) throws SQLException;
}
