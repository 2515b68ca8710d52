package dev.modelorm.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Spring keeps a transaction's connection bound while its listeners run. After a read-only transaction, that one is
 * still read-only, or even a replica's, and yet what the listeners save must be stored.
 */
public final class Leftovers {

    private Leftovers() {}

    /** Whether the bound connection is a replica's, so that the listeners need another. */
    public static boolean isOnReplica(JdbcDatabase database) throws SQLException {
        return database.dataSource() instanceof ReplicatedDataSource replicated
                && TransactionSynchronizationManager.getResource(replicated) instanceof ConnectionHolder holder
                && replicated.leadsToReplica(holder.getConnection());
    }

    /** Ends the read-only mode a little before Spring would, unless the application routed it to a replica. */
    public static void allowWrites(JdbcDatabase database, Connection connection) throws SQLException {
        Origin origin = database.routes().origin();
        if (!connection.getAutoCommit()
                && connection.isReadOnly()
                && (origin == null
                        || Objects.equals(origin.target(), database.routes().current()))) {
            // The mode cannot change within the transaction that a listener's read has begun.
            connection.commit();
            connection.setReadOnly(false);
        }
    }
}
