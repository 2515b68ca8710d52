package dev.modelorm.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives SQLite a function that makes a stored value comparable. Loaded only where its driver is. */
final class SqliteFunction extends org.sqlite.Function {

    private static final int INTEGER = 1;
    private static final int FLOAT = 2;
    private static final int NULL = 5;

    private final java.util.function.Function<Object, @Nullable String> body;

    private SqliteFunction(java.util.function.Function<Object, @Nullable String> body) {
        this.body = body;
    }

    static void addTo(Connection connection, Set<Connection> done) throws SQLException {
        Connection physical = connection.unwrap(org.sqlite.SQLiteConnection.class);
        if (!done.contains(physical)) {
            create(physical, "regexp", new SqliteRegexp(), 2, FLAG_DETERMINISTIC);
            create(physical, "orm_one_row", new SqliteOneRow(), 1, FLAG_DETERMINISTIC);
            create(physical, "orm_canonical_time", new SqliteFunction(SqliteFunction::time), 1, FLAG_DETERMINISTIC);
            create(
                    physical,
                    "orm_canonical_json",
                    new SqliteFunction(json -> CanonicalJson.of(json.toString())),
                    1,
                    FLAG_DETERMINISTIC);
            done.add(physical);
        }
    }

    private static @Nullable String time(Object stored) {
        TemporalAccessor time = TimeParser.parseStored(stored);
        return time == null
                ? null
                : TimeText.format(
                        time instanceof LocalDate day
                                ? day.atStartOfDay()
                                : time instanceof Instant moment ? moment.atOffset(ZoneOffset.UTC) : time);
    }

    @Override
    protected void xFunc() throws SQLException {
        String canonical = switch (value_type(0)) {
            case NULL -> null;
            case INTEGER -> body.apply(value_long(0));
            case FLOAT -> body.apply(value_double(0));
            default -> body.apply(value_text(0));
        };
        if (canonical == null) {
            result();
        } else {
            result(canonical);
        }
    }
}
