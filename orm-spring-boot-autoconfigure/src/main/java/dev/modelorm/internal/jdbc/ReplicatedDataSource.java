package dev.modelorm.internal.jdbc;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import javax.sql.DataSource;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;

/** A primary with replicas. Read-only transactions go to the replicas, in turn, and all else to the primary. Thread-safe. */
public final class ReplicatedDataSource extends LazyConnectionDataSourceProxy implements AutoCloseable {

    private static final Log LOG = LogFactory.getLog(ReplicatedDataSource.class);
    private static final Duration PAUSE = Duration.ofSeconds(3);
    private static final long UP = Long.MIN_VALUE;

    private record Replica(HikariDataSource pool, AtomicLong retryAt) {}

    private final HikariDataSource primary;
    private final List<Replica> replicas;
    private final Predicate<DataSource> hasWritten;
    private final AtomicInteger turn = new AtomicInteger();

    /** The connections that read-only transactions got from a replica, as opposed to the primary. */
    private final Set<Connection> ofReplicas =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    /** The predicate tells whether the current scope has written to this data source. */
    public ReplicatedDataSource(
            HikariDataSource primary, List<HikariDataSource> replicas, Predicate<DataSource> hasWritten) {
        this.primary = primary;
        this.replicas = replicas.stream()
                .map(pool -> new Replica(pool, new AtomicLong(UP)))
                .toList();
        this.hasWritten = hasWritten;
        setTargetDataSource(primary);
        setReadOnlyDataSource(new DelegatingDataSource(primary) {
            @Override
            public Connection getConnection() throws SQLException {
                Connection connection = ofReplica();
                if (connection == null) {
                    return primary.getConnection();
                }
                ofReplicas.add(connection);
                return connection;
            }
        });
    }

    public List<HikariDataSource> replicaPools() {
        return replicas.stream().map(Replica::pool).toList();
    }

    /** Whether each replica, by its pool's name, gave a connection when it was last asked. */
    public Map<String, Boolean> replicasUp() {
        Map<String, Boolean> up = new LinkedHashMap<>();
        replicas.forEach(replica ->
                up.put(replica.pool().getPoolName(), replica.retryAt().get() == UP));
        return up;
    }

    /** A replica's connection; the primary's if the scope has written, or no replica answers. */
    Connection forReading() throws SQLException {
        Connection connection = ofReplica();
        return connection != null ? connection : primary.getConnection();
    }

    /** Whether one of this data source's connections is a replica's. */
    public boolean leadsToReplica(Connection connection) throws SQLException {
        // Has the lazy connection choose, by a call that can report a failure.
        connection.getMetaData();
        return ofReplicas.contains(DataSourceUtils.getTargetConnection(connection));
    }

    DataSource primary() {
        return primary;
    }

    private @Nullable Connection ofReplica() {
        int first = turn.getAndIncrement();
        for (int i = 0; i < replicas.size() && !hasWritten.test(this); i++) {
            Replica replica = replicas.get(Math.floorMod(first + i, replicas.size()));
            long retryAt = replica.retryAt().get();
            // Of all threads, one tries a replica that was down.
            if (retryAt == UP
                    || (System.nanoTime() - retryAt >= 0
                            && replica.retryAt().compareAndSet(retryAt, System.nanoTime() + PAUSE.toNanos()))) {
                Connection connection = connect(replica);
                if (connection != null) {
                    return connection;
                }
            }
        }
        return null;
    }

    private static @Nullable Connection connect(Replica replica) {
        try {
            Connection connection = replica.pool().getConnection();
            if (replica.retryAt().getAndSet(UP) != UP) {
                LOG.info("The replica '" + replica.pool().getPoolName() + "' is back.");
            }
            return connection;
        } catch (SQLException e) {
            if (replica.retryAt().getAndSet(System.nanoTime() + PAUSE.toNanos()) == UP) {
                LOG.warn("The replica '" + replica.pool().getPoolName()
                        + "' gives no connection, and is skipped until it does: " + e.getMessage());
            }
            return null;
        }
    }

    @Override
    public void close() {
        replicas.forEach(replica -> replica.pool().close());
        primary.close();
    }
}
