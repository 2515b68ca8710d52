package dev.modelorm.internal.dialect;

import org.jspecify.annotations.Nullable;

/** Why a statement failed, in terms that mean the same on every engine. */
public enum Fault {
    DUPLICATE,
    MISSING_VALUE,
    FOREIGN_KEY,
    CHECK,
    TOO_LONG,
    OUT_OF_RANGE,
    BAD_VALUE,
    /** The engine rolled the transaction back, to break a deadlock or keep it serializable. */
    CONFLICT,
    LOCKED,
    TIMEOUT,
    BAD_SQL,
    /** The user lacks a right, or a row-level policy refused the row. */
    DENIED,
    /** A table has changed under a statement that the server had prepared. */
    TABLE_CHANGED,
    /** The server does not have the statement that the driver prepared, or has it from another client. */
    STATEMENT_LOST,
    /** Whatever the statement's own fault, the engine rolled the whole transaction back with it. */
    ROLLED_BACK,
    CONNECTION,
    OTHER;

    static Fault ofSqlState(@Nullable String state) {
        if (state == null || state.length() < 2) {
            return OTHER;
        }
        return switch (state) {
            case "23505" -> DUPLICATE;
            case "23502" -> MISSING_VALUE;
            case "23001", "23503", "23506" -> FOREIGN_KEY;
            case "22001" -> TOO_LONG;
            case "22003", "22004", "22008" -> OUT_OF_RANGE;
            case "40001", "40P01" -> CONFLICT;
            case "55P03", "HYT00" -> LOCKED;
            case "42501" -> DENIED;
            case "57014", "70100" -> TIMEOUT;
            case "57P01", "57P02", "57P03" -> CONNECTION;
            default ->
                switch (state.substring(0, 2)) {
                    case "08" -> CONNECTION;
                    case "22" -> BAD_VALUE;
                    case "23" -> CHECK;
                    case "42" -> BAD_SQL;
                    default -> OTHER;
                };
        };
    }
}
