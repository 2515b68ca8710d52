package dev.modelorm.internal.boot.settings;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The engines that settings can name, and the drivers that reach them. */
public enum Engine {
    POSTGRESQL(Driver.POSTGRESQL),
    MARIADB(Driver.MARIADB, Driver.MYSQL),
    MYSQL(Driver.MYSQL, Driver.MARIADB),
    SQLITE(Driver.SQLITE),
    H2(Driver.H2);

    /** A JDBC driver. */
    public enum Driver {
        POSTGRESQL("org.postgresql.Driver", "org.postgresql:postgresql"),
        MARIADB("org.mariadb.jdbc.Driver", "org.mariadb.jdbc:mariadb-java-client"),
        MYSQL("com.mysql.cj.jdbc.Driver", "com.mysql:mysql-connector-j"),
        SQLITE("org.sqlite.JDBC", "org.xerial:sqlite-jdbc"),
        H2("org.h2.Driver", "com.h2database:h2");

        public final String className;
        final String artifact;

        Driver(String className, String artifact) {
            this.className = className;
            this.artifact = artifact;
        }

        public String scheme() {
            return "jdbc:" + name().toLowerCase(Locale.ROOT) + ":";
        }
    }

    public final Driver driver;
    final Driver substitute;

    Engine(Driver driver) {
        this(driver, driver);
    }

    Engine(Driver driver, Driver substitute) {
        this.driver = driver;
        this.substitute = substitute;
    }

    /** The engine that a section's URL names, or else its type. */
    public static Optional<Engine> of(ConnectionSettings section) {
        Map<String, Engine> names = new LinkedHashMap<>();
        Arrays.stream(values()).forEach(engine -> names.put(engine.name().toLowerCase(Locale.ROOT), engine));
        names.put("pgsql", POSTGRESQL);
        names.put("postgres", POSTGRESQL);
        Optional<Engine> typed = section.get("database-type").map(type -> type.choice(names));
        return section.text("url")
                // A wrapping driver puts its own name first, as in jdbc:tc:postgresql:.
                .flatMap(url -> Arrays.stream(url.split(":", 4))
                        .limit(3)
                        .map(names::get)
                        .filter(Objects::nonNull)
                        .findFirst())
                .or(() -> typed);
    }

    /** Without this statement, a column that defaults to CURRENT_TIMESTAMP would follow the JVM's or the server's zone. */
    @Nullable
    public String useUtc() {
        return switch (this) {
            case POSTGRESQL, H2 -> "SET TIME ZONE 'UTC'";
            case MARIADB, MYSQL -> "SET time_zone = '+00:00'";
            case SQLITE -> null;
        };
    }

    public boolean isLike(Engine other) {
        return driver == other.driver || driver == other.substitute;
    }
}
