package dev.modelorm.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Work on a connection that the caller does not own. */
@FunctionalInterface
public interface ConnectionWork<T extends @Nullable Object> {

    T with(Connection connection) throws SQLException;
}
