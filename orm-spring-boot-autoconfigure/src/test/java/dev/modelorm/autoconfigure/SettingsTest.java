package dev.modelorm.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.entry;

import com.zaxxer.hikari.HikariDataSource;
import dev.modelorm.internal.boot.pool.Pools;
import dev.modelorm.internal.boot.settings.CoreSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;

class SettingsTest {

    private static final String SERVER =
            "orm.servers.default: {server: db, port: '5433', username: app, password: hunter2, database-type: PgSQL,"
                    + " options: {sslMode: require, tcpKeepAlive: true}, pool: {minimum-idle: 1}}\n";

    private static CoreSettings read(String yaml, Map<String, Object> variables, ClassLoader classes)
            throws IOException {
        StandardEnvironment environment = new StandardEnvironment();
        environment
                .getPropertySources()
                .replace("systemEnvironment", new SystemEnvironmentPropertySource("systemEnvironment", variables));
        new YamlPropertySourceLoader()
                .load("application.yml", new ByteArrayResource(yaml.getBytes(StandardCharsets.UTF_8)))
                .forEach(environment.getPropertySources()::addLast);
        ConfigurationPropertySources.attach(environment);
        return new CoreSettings(environment, classes);
    }

    private static HikariDataSource pool(String yaml, Map<String, Object> variables, String name) throws IOException {
        return Pools.create(read(yaml, variables, null).database(name).target(), defaults -> {});
    }

    @Test
    void mergesADatabaseOverItsServer() throws IOException {
        HikariDataSource pool = pool(
                SERVER
                        + "orm.databases.shop: {database_name: my shop, options: {sslMode: disable}, pool: {maximumPoolSize: 4, connection-timeout: 2s}}",
                Map.of(),
                "shop");
        assertThat(pool.getJdbcUrl()).isEqualTo("jdbc:postgresql://db:5433/my+shop");
        assertThat(pool.getDataSourceProperties())
                .containsOnly(entry("sslMode", "disable"), entry("tcpKeepAlive", "true"));
        assertThat(List.of(
                        pool.getMinimumIdle(),
                        pool.getMaximumPoolSize(),
                        pool.getConnectionTimeout(),
                        pool.getPassword()))
                .isEqualTo(List.of(1, 4, 2000L, "hunter2"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            music                                                     | jdbc:postgresql://db:5433/music
            {server: default, databaseName: a}                        | jdbc:postgresql://db:5433/a
            {server: other-host, database-type: MySQL, database-name: a} | jdbc:mysql://other-host/a
            {server: "::1", database-type: mariadb, database-name: a} | jdbc:mariadb://[::1]/a
            {database-type: sqlite, database-file: ":memory:"}        | jdbc:sqlite::memory:
            {url: "jdbc:h2:mem:a"}                                    | jdbc:h2:mem:a
            {url: "jdbc:postgresql://h/x?a=b", database-name: y}      | jdbc:postgresql://h/y?a=b
            """)
    void buildsUrls(String database, String url) throws IOException {
        assertThat(pool(SERVER + "orm.databases.default: " + database, Map.of(), "default")
                        .getJdbcUrl())
                .isEqualTo(url);
    }

    @Test
    void anotherEngineInheritsNoCredentials() throws IOException {
        assertThat(pool(SERVER + "orm.databases.a.url: jdbc:h2:mem:a", Map.of(), "a")
                        .getPassword())
                .isNull();
    }

    @Test
    void variablesOverrideFiles() throws IOException {
        HikariDataSource pool = pool(
                SERVER + "orm.databases.old-shop: music",
                Map.of(
                        "ORM_DATABASES_OLD_SHOP_DATABASE_NAME",
                        "live",
                        "ORM_DATABASES_OLDSHOP_POOL_MAXIMUM_POOL_SIZE",
                        "3",
                        "ORM_SERVERS_DEFAULT_PASSWORD",
                        "other",
                        "ORM_SERVERS_DEFAULT_OPTIONS_SSLMODE",
                        "allow",
                        "ORM_UNRELATED",
                        "x"),
                "old-shop");
        assertThat(List.of(pool.getJdbcUrl(), pool.getPassword(), pool.getMaximumPoolSize()))
                .isEqualTo(List.of("jdbc:postgresql://db:5433/live", "other", 3));
        assertThat(pool.getDataSourceProperties())
                .containsEntry("sslMode", "allow")
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            orm.databases.a: {database-nmae: x}                       | Did you mean 'database-name'?
            orm.databases.a: {pasword: hunter2}                       | Did you mean 'password'?
            orm.databases.a: {url: "jdbc:h2:mem:a", pool: 3} | is plain text
            orm.database.a: x                                         | Did you mean 'databases'?
            orm.databases.a: {database-name: x, pool: {max-pool-size: 2}} | Did you mean 'maximum-pool-size'?
            orm.databases.a: {database-name: x, pool: {maximum-pool-size: 0}} | the pool refuses
            orm.databases.a: {database-type: postgress}               | Did you mean 'postgres'?
            orm.databases.a: {database-name: x, port: 99999}          | from 1 to 65535
            orm.databases.a: {server: defualt, database-name: x}      | Did you mean 'default'? If you meant a host name
            orm.databases.a: {database-name: x, password: "hunter2${NO_SUCH}"} | ${NO_SUCH}
            orm.databases.a: {url: "postgres://app:hunter2@db/x"}     | is no JDBC URL
            orm.databases.a: {database-type: sqlite, database-file: no/such/a.db} | Create the folder
            orm.databases.a: {database-name: x, table-naming: kebab}  | snake-case, pascal-case, as-is
            orm.databases.a: {database-name: x, query-timeout: soon}  | Use a duration
            orm.databases.a: {database-name: x, charset: latin1}      | Unicode
            """)
    void reportsWhatIsWrongWhereAndTheFix(String line, String expected) {
        Throwable failure = catchThrowable(() -> pool(SERVER + line, Map.of(), "a"));
        FailureAnalysis report = new OrmFailureAnalyzer(new StandardEnvironment()).analyze(failure);
        assertThat(report.getDescription() + " " + report.getAction())
                .contains(expected, "orm.database", " - 2:")
                .doesNotContain("hunter2");
    }

    @Test
    void namesAMissingDriverAndUsesASubstitute() throws IOException {
        FilteredClassLoader classes = new FilteredClassLoader("org.postgresql", "com.mysql");
        assertThatThrownBy(() -> read(SERVER + "orm.databases.a: x", Map.of(), classes))
                .hasMessageContaining("org.postgresql:postgresql");
        assertThat(read("orm.databases.a: {database-type: mysql, database-name: x}", Map.of(), classes)
                        .database("a")
                        .target()
                        .url)
                .isEqualTo("jdbc:mariadb://localhost/x");
    }
}
