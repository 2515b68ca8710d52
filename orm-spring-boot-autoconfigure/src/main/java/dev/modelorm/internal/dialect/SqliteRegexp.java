package dev.modelorm.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** SQLite has the REGEXP operator, and leaves its meaning to the application. Loaded only where its driver is. */
final class SqliteRegexp extends org.sqlite.Function {

    private Pattern last = Pattern.compile("");

    static void addTo(Connection connection, Set<Connection> done) throws SQLException {
        Connection physical = connection.unwrap(org.sqlite.SQLiteConnection.class);
        if (!done.contains(physical)) {
            create(physical, "regexp", new SqliteRegexp(), 2, FLAG_DETERMINISTIC);
            done.add(physical);
        }
    }

    @Override
    protected void xFunc() throws SQLException {
        String regex = value_text(0);
        String text = value_text(1);
        if (regex == null || text == null) {
            result();
            return;
        }
        try {
            last = last.pattern().equals(regex) ? last : Pattern.compile(regex);
            result(last.matcher(text).find() ? 1 : 0);
        } catch (PatternSyntaxException e) {
            error("the regular expression is not valid");
        }
    }
}
