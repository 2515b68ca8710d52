package dev.modelorm.internal.boot.settings;

import dev.modelorm.internal.mapping.Conventions;
import dev.modelorm.internal.mapping.Naming;
import dev.modelorm.internal.mapping.Placement;
import dev.modelorm.internal.support.Names;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** The application's settings, merged and checked. Immutable. */
public final class CoreSettings {

    private static final String DEFAULT = Placement.DEFAULT_DATABASE;

    /**
     * One database.
     *
     * @param target null where the application's own {@code DataSource} serves
     */
    public record DatabaseSettings(
            String name,
            @Nullable ConnectionTarget target,
            List<ConnectionTarget> replicas,
            Conventions conventions,
            Duration queryTimeout,
            Optional<Setting> migrations) {

        public boolean isDefault() {
            return name.equals(DEFAULT);
        }

        public String dataSourceBean() {
            return isDefault() ? "dataSource" : name + "DataSource";
        }

        public String transactionManagerBean() {
            return name + "TransactionManager";
        }
    }

    private final SettingsReader read;
    private final @Nullable ClassLoader classes;
    private final Map<String, DatabaseSettings> databases = new LinkedHashMap<>();

    public CoreSettings(Environment environment, @Nullable ClassLoader classes) {
        this.read = new SettingsReader(environment);
        this.classes = classes;
        ConnectionSettings standard = read.databases.getOrDefault(DEFAULT, new ConnectionSettings(DEFAULT));
        standard.name = DEFAULT;
        boolean own = standard.connects() || (read.databases.containsKey(DEFAULT) && read.servers.containsKey(DEFAULT));
        databases.put(
                DEFAULT,
                embedded(standard).orElseGet(() -> own ? configured(standard) : describe(standard, null, List.of())));
        for (ConnectionSettings section : read.databases.values()) {
            if (section != standard) {
                databases.put(section.name, embedded(section).orElseGet(() -> configured(section)));
            }
        }
        general("embedded.except")
                .ifPresent(except -> realDatabases()
                        .filter(name -> !name.equals(DEFAULT) && !read.databases.containsKey(name))
                        .forEach(name -> {
                            throw except.invalid(
                                    "names " + Names.quoted(name) + ", which is no database",
                                    Names.suggestion(name, databases.keySet()));
                        }));
    }

    public Collection<DatabaseSettings> databases() {
        return databases.values();
    }

    public DatabaseSettings database(String name) {
        DatabaseSettings database = databases.get(name);
        if (database == null) {
            throw new InvalidSettingException(
                    "The database '" + name
                            + "' was there when the application was compiled ahead of time, and is not now.",
                    "Add it under orm.databases, or build again without it.");
        }
        return database;
    }

    public Optional<Setting> general(String key) {
        return Optional.ofNullable(read.general.get(key))
                .filter(setting -> !setting.trimmed().isEmpty());
    }

    /** The stand-in for a database in a test, with its naming and its migrations. */
    private Optional<DatabaseSettings> embedded(ConnectionSettings own) {
        if (!general("embedded.enabled").map(Setting::flag).orElse(false)
                || realDatabases().anyMatch(Names.uniform(own.name)::equals)) {
            return Optional.empty();
        }
        ConnectionSettings standIn = onServer(own, read.servers.get(DEFAULT)).neutralPart();
        standIn.values.put(
                "url",
                new Setting(
                        "url", "jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_ON_EXIT=FALSE", "orm.embedded.enabled"));
        return Optional.of(describe(standIn, new ConnectionTarget(standIn, Engine.H2, classes), List.of()));
    }

    private Stream<String> realDatabases() {
        return general("embedded.except").stream()
                .flatMap(except -> Stream.of(StringUtils.tokenizeToStringArray(except.text(), ",")))
                .map(Names::uniform);
    }

    private DatabaseSettings configured(ConnectionSettings own) {
        ConnectionSettings merged = onServer(own, read.servers.get(DEFAULT));
        List<ConnectionTarget> replicas = new ArrayList<>();
        for (ConnectionSettings replica : merged.replicas.values()) {
            ConnectionSettings located = onServer(replica, null);
            if (located.get("url").isEmpty() && merged.get("url").isPresent()) {
                throw new InvalidSettingException(
                        "The database '" + own.name + "' has a url, and its replica " + Names.quoted(replica.name)
                                + " has none.",
                        "Give the replica a url too.");
            }
            ConnectionSettings whole = located.over(merged);
            whole.name = own.name + "-replica-" + (replicas.size() + 1);
            replicas.add(target(whole, replica));
        }
        return describe(merged, target(merged, own), replicas);
    }

    /** Merges a section over the server that it names, or else over the fallback. */
    private ConnectionSettings onServer(ConnectionSettings own, @Nullable ConnectionSettings fallback) {
        Optional<String> named = own.text("server");
        ConnectionSettings server = named.isPresent() ? read.servers.get(Names.uniform(named.get())) : fallback;
        if (server == null) {
            return own;
        }
        Optional<Engine> serverEngine = Engine.of(server);
        if (serverEngine.isPresent()
                && Engine.of(own)
                        .filter(engine -> !engine.isLike(serverEngine.get()))
                        .isPresent()
                && named.isEmpty()) {
            return own.over(server.neutralPart());
        }
        if (server.get("url").isPresent() && own.get("url").isEmpty()) {
            own.get("port").or(() -> own.get("database-file")).ifPresent(ignored -> {
                throw ignored.invalid(
                        "cannot change the url of the server '" + server.name + "'",
                        "Give the database a url of its own.");
            });
        }
        ConnectionSettings merged = own.over(server);
        merged.values.compute("server", (key, name) -> server.values.get("server"));
        if (own.get("url").isPresent() && own.get("database-name").isEmpty()) {
            merged.values.remove("database-name");
        }
        return merged;
    }

    private ConnectionTarget target(ConnectionSettings merged, ConnectionSettings own) {
        Engine engine = Engine.of(merged).orElseThrow(() -> untyped(merged, own));
        return new ConnectionTarget(merged, engine, classes);
    }

    private InvalidSettingException untyped(ConnectionSettings merged, ConnectionSettings own) {
        if (merged.get("url").isPresent()) {
            return merged.get("url")
                    .get()
                    .invalid(
                            "names no supported engine",
                            "Use a JDBC URL for PostgreSQL, MariaDB, MySQL, SQLite or H2, such as jdbc:postgresql://host/name.");
        }
        return own.get("server")
                .filter(server -> !read.servers.containsKey(Names.uniform(server.trimmed())))
                .map(server -> server.invalid(
                        "is " + Names.quoted(server.text())
                                + ", which is no key of orm.servers, and the database has no type",
                        "If you meant a server: "
                                + Names.suggestion(
                                        server.text(),
                                        read.servers.values().stream()
                                                .map(known -> known.name)
                                                .toList())
                                + " If you meant a host name: add database-type to the database."))
                .orElseGet(
                        () -> new InvalidSettingException(
                                "orm.databases." + own.name + " has no type, and "
                                        + (own.get("server").isEmpty() && !read.servers.containsKey(DEFAULT)
                                                ? "there is no orm.servers.default to take one from."
                                                : "nor has its server."),
                                "Add database-type (postgresql, mariadb, mysql, sqlite or h2) or a url, to the database or to its server."));
    }

    private static DatabaseSettings describe(
            ConnectionSettings section, @Nullable ConnectionTarget target, List<ConnectionTarget> replicas) {
        Function<String, Naming> naming = key ->
                section.get(key).map(setting -> setting.choice(Naming.class)).orElse(Naming.SNAKE_CASE);
        return new DatabaseSettings(
                section.name,
                target,
                replicas,
                new Conventions(
                        naming.apply("table-naming"),
                        naming.apply("column-naming"),
                        section.text("prefix").orElse("")),
                section.get("query-timeout").map(Setting::duration).orElse(Duration.ZERO),
                section.get("migrations"));
    }
}
