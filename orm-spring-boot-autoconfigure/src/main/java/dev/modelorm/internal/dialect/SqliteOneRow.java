package dev.modelorm.internal.dialect;

import java.sql.SQLException;

/** Takes a subquery's number of rows, and fails where SQLite would use the first of several. */
final class SqliteOneRow extends org.sqlite.Function {

    @Override
    protected void xFunc() throws SQLException {
        if (value_long(0) > 1) {
            error("the subquery of comparedWith() gave more than one row; add limit(1), or use in()");
        } else {
            result(1);
        }
    }
}
