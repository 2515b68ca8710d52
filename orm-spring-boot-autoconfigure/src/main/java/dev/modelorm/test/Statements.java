package dev.modelorm.test;

import dev.modelorm.ModelManager;
import java.util.ArrayList;
import java.util.List;
import org.springframework.util.StringUtils;

/**
 * The SQL that a block of a test ran on its thread. A batch is one statement. Immutable.
 *
 * <pre>{@code
 * Statements.of(models, () -> catalogue.titles()).assertCount(2).assertCount("update", 0);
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

    /** The statements in order, with {@code ?} for each value. */
    public List<String> sql() {
        return sql;
    }

    /** Fails, with the statements, unless there were so many. */
    public Statements assertCount(int expected) {
        return assertCount("", expected);
    }

    /** Fails unless so many start with this keyword, such as {@code select}. */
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
