package dev.modelorm.internal.dialect;

import java.sql.SQLException;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** SQLite has the REGEXP operator, and leaves its meaning to the application. Loaded only where its driver is. */
final class SqliteRegexp extends org.sqlite.Function {

    private Pattern last = Pattern.compile("");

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
