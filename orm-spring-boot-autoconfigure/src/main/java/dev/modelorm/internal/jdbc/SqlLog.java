package dev.modelorm.internal.jdbc;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Logs each statement with its time at DEBUG, and with its values at TRACE. */
final class SqlLog {

    private static final Log LOG = LogFactory.getLog("dev.modelorm.sql");
    private static final int MOST_VALUES = 100;
    private static final int LONGEST_VALUE = 200;

    private SqlLog() {}

    static void ran(JdbcDatabase database, Call call, long nanos, boolean succeeded) {
        if (!LOG.isDebugEnabled()) {
            return;
        }
        String line = String.format(
                Locale.ROOT,
                "%s [%s, %.2f ms%s%s]",
                call.sql(),
                database.name(),
                nanos / 1e6,
                call.rows().size() > 1 ? ", batch of " + call.rows().size() : "",
                succeeded ? "" : ", failed");
        if (LOG.isTraceEnabled()) {
            LOG.trace(line
                    + call.rows().stream()
                            .flatMap(List::stream)
                            .limit(MOST_VALUES)
                            .map(SqlLog::print)
                            .collect(Collectors.joining(", ", " values: [", "]")));
        } else {
            LOG.debug(line);
        }
    }

    private static String print(@Nullable Object value) {
        if (value instanceof byte[] bytes) {
            return bytes.length + " bytes";
        }
        String text = value instanceof Object[] array ? array.length + " values" : String.valueOf(value);
        return (text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "..." : text)
                .replaceAll("\\p{Cntrl}", "?");
    }
}
