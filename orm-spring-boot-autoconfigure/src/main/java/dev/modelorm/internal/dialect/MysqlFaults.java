package dev.modelorm.internal.dialect;

import java.sql.SQLException;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the errors of MariaDB and MySQL mean. */
final class MysqlFaults {

    static final Pattern CULPRIT = Pattern.compile(
            "for key '([^']+)'$|(?:Column|Field) '([^']+)' (?:cannot|doesn't)"
                    + "|for column ['`](?:[^`]+`\\.`)*([^'`]+)['`] at row \\d+$|FOREIGN KEY \\(([^)]+)\\) REFERENCES|CONSTRAINT `([^`]+)` failed");

    private MysqlFaults() {}

    /** Empty where the error code says no more than the SQL state. */
    static Optional<Fault> of(SQLException failure) {
        return Optional.ofNullable(
                switch (failure.getErrorCode()) {
                    case 1062, 1586 -> Fault.DUPLICATE;
                    case 1048, 1364 -> Fault.MISSING_VALUE;
                    case 1216, 1217, 1451, 1452 -> Fault.FOREIGN_KEY;
                    case 3819, 4025 -> Fault.CHECK;
                    case 1406 -> Fault.TOO_LONG;
                    case 1264, 1690 -> Fault.OUT_OF_RANGE;
                    case 1265, 1292, 1366 -> Fault.BAD_VALUE;
                    case 1044, 1142, 1143, 1227, 1370 -> Fault.DENIED;
                    case 1020 -> Fault.CONFLICT;
                    case 1205, 3572 -> Fault.LOCKED;
                    case 1969, 3024 -> Fault.TIMEOUT;
                    case 1047, 1053, 1927 -> Fault.CONNECTION;
                    default -> null;
                });
    }
}
