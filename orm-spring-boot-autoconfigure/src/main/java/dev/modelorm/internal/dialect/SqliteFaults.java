package dev.modelorm.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.regex.Pattern;

/** What SQLite's errors mean. */
final class SqliteFaults {

    static final Pattern CULPRIT = Pattern.compile("(?:UNIQUE|NOT NULL|CHECK) constraint failed: (.+)\\)$");

    private static final int SQLITE_ERROR = 1;
    private static final int SQLITE_BUSY = 5;
    private static final int SQLITE_LOCKED = 6;
    private static final int SQLITE_READONLY = 8;
    private static final int SQLITE_INTERRUPT = 9;
    private static final int SQLITE_CANTOPEN = 14;
    private static final int SQLITE_TOOBIG = 18;
    private static final int SQLITE_CONSTRAINT = 19;
    private static final int SQLITE_MISMATCH = 20;

    private SqliteFaults() {}

    static Fault of(SQLException failure) {
        String message = requireNonNullElse(failure.getMessage(), "");
        return switch (failure.getErrorCode()) {
            case SQLITE_ERROR -> message.contains("integer overflow") ? Fault.OUT_OF_RANGE : Fault.BAD_SQL;
            case SQLITE_BUSY, SQLITE_LOCKED -> Fault.LOCKED;
            case SQLITE_INTERRUPT -> Fault.TIMEOUT;
            case SQLITE_CANTOPEN -> Fault.CONNECTION;
            case SQLITE_TOOBIG -> Fault.TOO_LONG;
            case SQLITE_CONSTRAINT -> constraintFault(message);
            case SQLITE_MISMATCH -> Fault.BAD_VALUE;
            default -> Fault.OTHER;
        };
    }

    private static Fault constraintFault(String message) {
        if (message.contains("UNIQUE constraint failed")) {
            return Fault.DUPLICATE;
        }
        if (message.contains("NOT NULL constraint failed")) {
            return Fault.MISSING_VALUE;
        }
        return message.contains("FOREIGN KEY constraint failed") ? Fault.FOREIGN_KEY : Fault.CHECK;
    }

    static boolean isReadOnly(SQLException failure) {
        return failure.getErrorCode() == SQLITE_READONLY;
    }
}
