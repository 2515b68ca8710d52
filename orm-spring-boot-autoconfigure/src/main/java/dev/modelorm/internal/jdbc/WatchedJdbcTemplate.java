package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.dialect.Fault;
import java.sql.SQLException;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.PreparedStatementCreator;
import org.springframework.jdbc.core.PreparedStatementSetter;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Plain JDBC whose updates the guard sees, so that they neither escape a rollback nor leave models stale. */
final class WatchedJdbcTemplate extends JdbcTemplate {

    private final JdbcDatabase database;
    private final StatementGuard guard;

    WatchedJdbcTemplate(JdbcDatabase database, StatementGuard guard) {
        super(database.dataSource());
        this.database = database;
        this.guard = guard;
    }

    @Override
    public int update(String sql) {
        return watched(() -> super.update(sql));
    }

    @Override
    protected int update(PreparedStatementCreator creator, @Nullable PreparedStatementSetter setter) {
        return watched(() -> super.update(creator, setter));
    }

    @Override
    public int update(PreparedStatementCreator creator, KeyHolder keys) {
        return watched(() -> super.update(creator, keys));
    }

    @Override
    protected DataAccessException translateException(String task, @Nullable String sql, SQLException failure) {
        boolean rolledBack =
                TransactionSynchronizationManager.getResource(database.dataSource()) instanceof ConnectionHolder holder
                        && database.dialect().hasRolledBack(holder.getConnection(), failure);
        guard.failed(
                database, rolledBack ? Fault.ROLLED_BACK : database.dialect().faultOf(failure));
        return super.translateException(task, sql, failure);
    }

    private int watched(IntSupplier update) {
        guard.before(database, /* write= */ true);
        try {
            return update.getAsInt();
        } finally {
            guard.written(database);
            guard.afterBulkWrite(database);
        }
    }
}
