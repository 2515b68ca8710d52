package dev.modelorm.benchmark.data;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;

/** An empty database of its own with the pool that every contender uses. Closing it drops the database. */
public final class Sandbox implements AutoCloseable {

    private final Engine engine;
    private final String name =
            "orm_test_benchmark_" + UUID.randomUUID().toString().substring(0, 8);
    private final Path folder = Path.of(System.getProperty("java.io.tmpdir"), name);
    private final HikariDataSource pool = new HikariDataSource();
    private final AtomicBoolean closed = new AtomicBoolean();

    public Sandbox(Engine engine) throws SQLException, IOException {
        this(engine, null);
    }

    /** The pool goes through the {@link Relay} on this port, unless that is null. */
    public Sandbox(Engine engine, Integer relayPort) throws SQLException, IOException {
        // Without a configuration Logback logs at DEBUG, and the peers would be timed writing it.
        ((LoggerContext) LoggerFactory.getILoggerFactory()).getLogger("ROOT").setLevel(Level.WARN);
        this.engine = engine;
        String url = create();
        if (engine == Engine.POSTGRESQL) {
            // Waiting for the disk would hide the differences between contenders.
            url += (url.contains("?") ? "&" : "?") + "reWriteBatchedInserts=true&options=-c%20synchronous_commit%3Doff";
        }
        pool.setJdbcUrl(relayPort == null ? url : url.replaceFirst("//[^/]*", "//" + Relay.HOST + ":" + relayPort));
        pool.setMaximumPoolSize(2);
        // An interrupted run must leave nothing on the server.
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    public Engine engine() {
        return engine;
    }

    /** Lets another JVM connect as the pool does. */
    public String url() {
        return pool.getJdbcUrl();
    }

    public DataSource pool() {
        return pool;
    }

    public void execute(String... statements) throws SQLException {
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        pool.close();
        try {
            switch (engine) {
                case POSTGRESQL -> onServer("drop database " + name + " with (force)");
                case MARIADB -> onServer("drop database " + name);
                case SQLITE -> FileSystemUtils.deleteRecursively(folder);
                case H2 -> {}
            }
        } catch (SQLException | IOException e) {
            throw new IllegalStateException("Could not drop the database " + name, e);
        }
    }

    private String create() throws SQLException, IOException {
        return switch (engine) {
            case H2 -> "jdbc:h2:mem:" + name + ";QUERY_CACHE_SIZE=64";
            case SQLITE ->
                "jdbc:sqlite:" + Files.createDirectory(folder).resolve("data.db")
                        + "?journal_mode=wal&synchronous=normal&foreign_keys=true";
            case POSTGRESQL, MARIADB -> {
                onServer("create database " + name);
                yield System.getenv(engine.variable).replaceFirst("(//[^/?]*)(/[^?]*)?", "$1/" + name);
            }
        };
    }

    private void onServer(String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(System.getenv(engine.variable));
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
