package dev.modelorm.sakila;

import dev.modelorm.harness.TestEngine;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.postgresql.PGConnection;

/** Loads Sakila's dumps as their command-line clients would, less what needs a superuser or names the database. */
final class Dumps {

    private static final Pattern COPY = Pattern.compile("(?ms)^(COPY [^\\n]*;)\\n(.*?)^\\\\\\.$");
    private static final Pattern AFTER_DATA =
            Pattern.compile("(?m)^(CREATE TRIGGER[^;]*|ALTER TABLE[^;]*FOREIGN KEY[^;]*);");

    private Dumps() {}

    static void load(TestEngine engine, String url, Path folder) throws IOException, SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.setEscapeProcessing(false);
            if (engine.isMysqlFamily()) {
                statement.execute("set time_zone = '+00:00'");
                loadMysql(statement, Files.readString(folder.resolve("sakila-mv-schema.sql")));
                loadMysql(statement, Files.readString(folder.resolve("sakila-mv-data.sql")));
            } else {
                loadPostgres(
                        statement,
                        Files.readString(folder.resolve("postgres-sakila-schema.sql")),
                        Files.readString(folder.resolve("postgres-sakila-insert-data-using-copy.sql")));
            }
        }
    }

    private static void loadMysql(Statement statement, String dump) throws SQLException {
        String delimiter = ";";
        StringBuilder sql = new StringBuilder();
        // MariaDB skips comments that are for MySQL 5.7, and with them the geometry.
        for (String line : dump.replace("/*!50705", "/*!")
                .replace("sakila.", "")
                .lines()
                .map(String::stripTrailing)
                .toList()) {
            if (line.startsWith("DELIMITER ")) {
                delimiter = line.substring("DELIMITER ".length());
            } else if (!line.matches("--.*|(DROP SCHEMA|CREATE SCHEMA|USE) .*")) {
                sql.append(line).append('\n');
                if (line.endsWith(delimiter)) {
                    statement.execute(sql.substring(0, sql.length() - delimiter.length() - 1));
                    sql.setLength(0);
                }
            }
        }
    }

    private static void loadPostgres(Statement statement, String dump, String data) throws IOException, SQLException {
        String schema = dump.replaceAll(
                "(?m)^(--.*|.* OWNER TO .*|(GRANT|REVOKE|COMMENT ON SCHEMA|CREATE OR REPLACE PROCEDURAL) .*)$", "");
        statement.execute(AFTER_DATA.matcher(schema).replaceAll(""));
        for (Matcher copy = COPY.matcher(data); copy.find(); ) {
            statement
                    .getConnection()
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn(copy.group(1), new StringReader(copy.group(2)));
        }
        statement.execute(data.lines()
                .filter(line -> line.startsWith("SELECT pg_catalog.setval"))
                .collect(Collectors.joining()));
        statement.execute(
                AFTER_DATA.matcher(schema).results().map(found -> found.group()).collect(Collectors.joining()));
    }
}
