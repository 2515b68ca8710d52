package dev.modelorm.autoconfigure;

import com.zaxxer.hikari.HikariConfig;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * Describes the settings to IDEs. They are read by the library itself, which accepts more spellings than Boot's binder
 * and names a wrong one; so this is not a bean, and not an API.
 */
@ConfigurationProperties("orm")
public final class OrmProperties {

    /** Servers by name. A database's settings are merged over those of its server. */
    private final Map<String, Connection> servers = new LinkedHashMap<>();

    /** Databases by name. Plain text is short for the database-name on the default server. */
    private final Map<String, Connection> databases = new LinkedHashMap<>();

    OrmProperties() {}

    public Map<String, Connection> getServers() {
        return servers;
    }

    public Map<String, Connection> getDatabases() {
        return databases;
    }

    /**
     * A server, a database or a replica.
     *
     * @param server a key of orm.servers, or a host name
     * @param port the port, if it is not the engine's usual one
     * @param username the user to connect as
     * @param password the user's password
     * @param databaseType postgresql (or pgsql), mysql, mariadb, sqlite or h2
     * @param databaseName the database's name on its server
     * @param databaseFile the file of an SQLite or H2 database
     * @param charset the connection's character set, which is always Unicode
     * @param prefix goes before every table name
     * @param url a JDBC URL, in place of type, server, port and name
     * @param options properties for the driver
     * @param pool properties for the Hikari pool
     * @param tableNaming snake-case, pascal-case or as-is
     * @param columnNaming snake-case, pascal-case or as-is
     * @param queryTimeout the longest that a statement may run; a plain number is seconds
     * @param migrations Flyway locations, separated by commas
     * @param replicas servers that hold read-only copies
     */
    public record Connection(
            String server,
            Integer port,
            String username,
            String password,
            String databaseType,
            String databaseName,
            String databaseFile,
            String charset,
            String prefix,
            String url,
            Map<String, String> options,
            HikariConfig pool,
            String tableNaming,
            String columnNaming,
            Duration queryTimeout,
            String migrations,
            List<Connection> replicas) {}
}
