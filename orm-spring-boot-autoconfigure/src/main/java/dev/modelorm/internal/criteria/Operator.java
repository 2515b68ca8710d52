package dev.modelorm.internal.criteria;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.support.Names;
import java.util.Arrays;

/** A comparison between two values. */
public enum Operator {
    EQUAL("="),
    NOT_EQUAL("<>"),
    LESS("<"),
    AT_MOST("<="),
    GREATER(">"),
    AT_LEAST(">=");

    private final String sql;

    Operator(String sql) {
        this.sql = sql;
    }

    public String sql() {
        return sql;
    }

    public static Operator parse(String text) {
        String symbol = text.equals("!") || text.equals("!=") ? "<>" : text;
        return Arrays.stream(values())
                .filter(operator -> operator.sql.equals(symbol))
                .findFirst()
                .orElseThrow(() -> new InvalidQueryException(
                        Names.quoted(text) + " is no comparison. Use one of = != < <= > >=."));
    }
}
