package dev.modelorm.internal.jdbc;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Fault;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Role;
import java.math.BigDecimal;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.dao.TransientDataAccessResourceException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.UncategorizedSQLException;

/**
 * Turns a driver's exception into Spring's. Drivers quote the offending values, so a data fault is told in our own
 * words, with only names taken from theirs, and the driver's exception is not kept as the cause.
 */
final class SqlErrors {

    private static final int LONGEST_SQL = 2000;

    /** Shorter values would match all over a message, and give little away. */
    private static final int SHORTEST_SECRET = 3;

    private final JdbcDatabase database;
    private final Call call;
    private final SQLException failure;
    private final Fault fault;

    SqlErrors(JdbcDatabase database, Call call, SQLException thrown) {
        this.database = database;
        this.call = call;
        this.failure = unwrapBatch(thrown);
        this.fault = database.dialect().faultOf(failure);
    }

    private static SQLException unwrapBatch(SQLException thrown) {
        if (!(thrown instanceof BatchUpdateException)) {
            return thrown;
        }
        SQLException next = thrown.getNextException();
        return next != null ? next : thrown.getCause() instanceof SQLException cause ? cause : thrown;
    }

    Fault fault() {
        return fault;
    }

    DataAccessException translate(String task) {
        String reason = reason();
        SQLException cause = new SQLException(reason, failure.getSQLState(), failure.getErrorCode());
        cause.setStackTrace(failure.getStackTrace());
        String sql = call.sql().length() > LONGEST_SQL ? call.sql().substring(0, LONGEST_SQL) + "..." : call.sql();
        String summary = task + " failed in the database '" + database.name() + "': " + reason;
        String message = sql.isEmpty() ? summary : summary + " SQL: " + sql;
        return switch (fault) {
            case DUPLICATE -> new DuplicateKeyException(message, cause);
            case MISSING_VALUE, FOREIGN_KEY, CHECK, TOO_LONG, OUT_OF_RANGE, BAD_VALUE ->
                new DataIntegrityViolationException(message, cause);
            case CONFLICT, LOCKED -> new CannotAcquireLockException(message, cause);
            case TIMEOUT -> new QueryTimeoutException(message, cause);
            case CONNECTION -> new DataAccessResourceFailureException(message, cause);
            case BAD_SQL -> new BadSqlGrammarException(summary, sql, cause);
            case DENIED -> new MissingRight(message, sql, cause);
            case TABLE_CHANGED -> new TransientDataAccessResourceException(message, cause);
            case ROLLED_BACK, STATEMENT_LOST, OTHER -> new UncategorizedSQLException(summary, sql, cause);
        };
    }

    private String reason() {
        return switch (fault) {
            case DUPLICATE ->
                "another row has the same value" + culprit() + ". Use another value, or change that row."
                        + hintForGivenKey();
            case MISSING_VALUE ->
                "a value is required" + culprit()
                        + ". Set it, or mark the field @DatabaseDefault if its column has a default.";
            case FOREIGN_KEY ->
                "a foreign key would be broken" + culprit()
                        + ". Refer to a row that exists, and remove references before their row.";
            case CHECK -> "a check refused the row" + culprit() + ". Correct the value.";
            case TOO_LONG -> "a value is too long" + culprit() + ". Shorten it, or widen the column.";
            case OUT_OF_RANGE -> "a value is out of range" + culprit() + ". Correct it, or widen the column.";
            case BAD_VALUE ->
                "a value is not valid" + culprit() + " (SQL state " + failure.getSQLState() + "). Correct it.";
            case CONFLICT -> "the transaction conflicted with another and was rolled back. Run it again.";
            case LOCKED -> "another transaction holds a lock that this needs. Try again, and keep transactions short.";
            case TIMEOUT ->
                "the statement was cancelled, or ran past its time limit. Narrow it, or raise query-timeout.";
            case CONNECTION ->
                "the connection was lost (" + driverText()
                        + "). A write outside a transaction may or may not have been stored.";
            case DENIED ->
                "the user lacks a right, or a row-level policy refuses the row (" + driverText()
                        + "). Grant it, or leave out what needs it.";
            case TABLE_CHANGED ->
                "a column's type was changed after this statement had been prepared. Run the transaction again.";
            case STATEMENT_LOST ->
                "the server does not have the statement that the driver prepared (" + driverText()
                        + "). Behind a pooler in transaction mode, such as PgBouncer, set the driver's option prepareThreshold=0.";
            case BAD_SQL, ROLLED_BACK, OTHER -> driverText() + ".";
        };
    }

    private String hintForGivenKey() {
        return call.sql().startsWith("INSERT")
                        && call.columns().stream()
                                .anyMatch(column -> column.attribute().is(Role.KEY))
                ? " " + Keys.NEW_MODEL_FOR_STORED_ROW
                : "";
    }

    /** The properties, columns or constraint that the fault is about. */
    private String culprit() {
        Matcher found = database.dialect().culprit().matcher(requireNonNullElse(failure.getMessage(), ""));
        List<String> names = new ArrayList<>();
        if (found.find()) {
            IntStream.rangeClosed(1, found.groupCount())
                    .mapToObj(found::group)
                    .filter(Objects::nonNull)
                    .forEach(names::add);
        }
        String named = withoutValues(String.join(", ", names).replace(" NULLS FIRST", ""));
        ModelTable table = call.table();
        List<String> properties = table == null
                ? List.of()
                : table.mapping().columns().stream()
                        .filter(column -> names.isEmpty()
                                ? isOverfilled(column)
                                : mentions(named, column.info().name()))
                        .map(column -> column.attribute().toString())
                        .distinct()
                        .toList();
        if (properties.isEmpty()) {
            return named.isEmpty() ? "" : " for " + named;
        }
        return " for " + String.join(", ", properties) + (named.isEmpty() ? "" : " (" + named + ")");
    }

    /** PostgreSQL does not say which column is too small, so look for one that a value could have overfilled. */
    private boolean isOverfilled(MappedColumn column) {
        ColumnInfo info = column.info();
        boolean candidate = fault == Fault.TOO_LONG
                ? info.kind().isText()
                : fault == Fault.OUT_OF_RANGE && info.kind() == ColumnKind.DECIMAL;
        int position = call.columns().indexOf(column);
        return candidate
                && info.size() > 0
                && position >= 0
                && call.rows().stream()
                        .flatMap(row -> IntStream.iterate(
                                        position,
                                        i -> i < row.size(),
                                        i -> i + call.columns().size())
                                .mapToObj(row::get))
                        .anyMatch(value -> value instanceof BigDecimal decimal
                                ? decimal.precision() > info.size()
                                : value != null && value.toString().length() > info.size());
    }

    private static boolean mentions(String text, String column) {
        return Pattern.compile("(?iu)(?<![\\p{L}\\d])" + Pattern.quote(column) + "(?![\\p{L}\\d])")
                .matcher(text)
                .find();
    }

    private String driverText() {
        String text = requireNonNullElse(
                        failure.getMessage(), failure.getClass().getName())
                .lines()
                .findFirst()
                .orElse("");
        // What follows these is the statement, where a driver may have put the values.
        String cut = text.replaceFirst("; SQL statement:.*", "");
        boolean hasValues = call.rows().stream().anyMatch(row -> !row.isEmpty());
        return withoutValues(hasValues ? cut.replaceFirst(" near '.*", "") : cut);
    }

    private String withoutValues(String text) {
        String clean = text;
        for (List<@Nullable Object> row : call.rows()) {
            for (Object value : row) {
                String shown = String.valueOf(value);
                // A value that the SQL itself holds is a name that happens to be spelt the same.
                if (value != null
                        && shown.length() >= SHORTEST_SECRET
                        && clean.contains(shown)
                        && !call.sql().contains(shown)) {
                    clean = clean.replace(shown, "?");
                }
            }
        }
        return clean;
    }

    /** Spring counts a denied right as bad grammar, and programs catch it as that. The message need not say so. */
    private static final class MissingRight extends BadSqlGrammarException {
        private final String message;

        MissingRight(String message, String sql, SQLException cause) {
            super(message, sql, cause);
            this.message = message;
        }

        @Override
        public String getMessage() {
            return message;
        }
    }
}
