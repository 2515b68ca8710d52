package dev.modelorm.test;

import dev.modelorm.ModelManager;
import java.util.ArrayList;
import java.util.List;
import org.springframework.util.StringUtils;

/**
 * Records the SQL that a block of a test runs on its own thread. A batch counts as one statement. The result is
 * immutable.
 *
 * <pre>{@code
 * Statements.of(models, () -> models.query(Album.class).list()).assertCount(1).assertCount("update", 0);
 * }</pre>
 */
public final class Statements {

    private final List<String> sql;

    private Statements(List<String> sql) {
        this.sql = sql;
    }

    /** Runs the work, and records its statements. */
    public static Statements of(ModelManager models, Runnable work) {
        List<String> sql = new ArrayList<>();
        models.watchStatements(sql::add, work);
        return new Statements(List.copyOf(sql));
    }

    /** Returns the statements in order, with {@code ?} for each value. */
    public List<String> sql() {
        return sql;
    }

    /**
     * Checks the number of statements.
     *
     * @throws AssertionError if the number differs; its message lists the statements
     */
    public Statements assertCount(int expected) {
        return assertCount("", expected);
    }

    /**
     * Checks the number of statements that start with this keyword, such as {@code select}.
     *
     * @throws AssertionError if the number differs; its message lists the statements
     */
    public Statements assertCount(String keyword, int expected) {
        long actual = sql.stream()
                .filter(statement -> StringUtils.startsWithIgnoreCase(statement.stripLeading(), keyword))
                .count();
        if (actual != expected) {
            throw new AssertionError("Expected " + expected + (keyword.isEmpty() ? "" : " " + keyword)
                    + " statements, but " + actual + " ran:\n" + this);
        }
        return this;
    }

    @Override
    public String toString() {
        return String.join("\n", sql);
    }
}
