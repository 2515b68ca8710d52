package dev.modelorm.internal.dialect;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The settings of a MariaDB or MySQL session that change what a statement does.
 *
 * @param strict whether a value that does not fit is refused, and not cut to fit
 * @param isolatesSnapshots whether locking a row that changed since the transaction's first read ends the transaction
 * @param rollsBackOnTimeout whether a lock time-out ends the transaction, and not only the statement
 * @param packetBytes the size of the longest statement
 */
record MysqlSession(
        boolean strict, boolean isolatesSnapshots, boolean rollsBackOnTimeout, long packetBytes, boolean inUtc) {

    private static final String IN_UTC = "/*utc*/";

    static final MysqlSession DEFAULTS = new MysqlSession(
            /* strict= */ true,
            /* isolatesSnapshots= */ false,
            /* rollsBackOnTimeout= */ false,
            4L << 20,
            /* inUtc= */ true);

    static MysqlSession of(Connection connection) throws SQLException {
        Map<String, String> variables = new HashMap<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("SHOW SESSION VARIABLES WHERE Variable_name IN"
                        + " ('sql_mode', 'innodb_snapshot_isolation', 'innodb_rollback_on_timeout', 'max_allowed_packet',"
                        + " 'time_zone', 'system_time_zone')")) {
            while (rows.next()) {
                variables.put(rows.getString(1), rows.getString(2));
            }
        }
        String zone = variables.getOrDefault(
                "SYSTEM".equals(variables.get("time_zone")) ? "system_time_zone" : "time_zone", "");
        return new MysqlSession(
                variables.getOrDefault("sql_mode", "").contains("STRICT_"),
                "ON".equals(variables.get("innodb_snapshot_isolation")),
                "ON".equals(variables.get("innodb_rollback_on_timeout")),
                Long.parseLong(variables.getOrDefault("max_allowed_packet", String.valueOf(DEFAULTS.packetBytes))),
                List.of("+00:00", "UTC", "Etc/UTC").contains(zone));
    }

    /** A comment that marks a statement as one to run in UTC. Empty if the session is in UTC already. */
    String utcMark() {
        return inUtc ? "" : IN_UTC;
    }

    /**
     * Switches the session to UTC for a marked statement. Converting in SQL would lose data, since one hour repeats
     * when daylight saving ends.
     */
    void enterUtc(Connection connection, String sql) throws SQLException {
        setFor(connection, sql, "SET @orm_time_zone = @@session.time_zone, time_zone = '+00:00'");
    }

    void leaveUtc(Connection connection, String sql) throws SQLException {
        setFor(connection, sql, "SET time_zone = @orm_time_zone");
    }

    private void setFor(Connection connection, String sql, String setting) throws SQLException {
        if (!inUtc && sql.contains(IN_UTC) && !connection.isClosed()) {
            try (Statement statement = connection.createStatement()) {
                statement.execute(setting);
            }
        }
    }
}
