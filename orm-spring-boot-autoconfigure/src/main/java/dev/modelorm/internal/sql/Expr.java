package dev.modelorm.internal.sql;

import dev.modelorm.internal.criteria.TextPattern;
import dev.modelorm.internal.dialect.Fragment;
import dev.modelorm.internal.type.Pairing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value or a condition in a statement. */
public sealed interface Expr {

    Expr TRUE = new Text("1 = 1");
    Expr FALSE = new Text("1 = 0");
    Expr ONE = new Text("1");

    /** SQL that the library wrote, such as a quoted name. */
    record Text(String sql) implements Expr {}

    /** A column that has to be selected through an expression, or it would lose something on the way. */
    record Lossy(String sql, String selected) implements Expr {}

    /** A bound driver value. */
    record Value(@Nullable Object value) implements Expr {}

    /** Pieces of SQL, with an argument between each two. */
    record Template(List<String> pieces, List<Expr> args) implements Expr {}

    record Binary(Expr left, String operator, Expr right) implements Expr {}

    record Junction(boolean all, List<Expr> parts) implements Expr {}

    record In(Expr operand, List<Object> values) implements Expr {}

    record Match(Expr operand, TextPattern pattern) implements Expr {}

    record Subquery(Select select) implements Expr {}

    /** A part that a {@link SqlTemplate} leaves open under this number, with what stands there in this run. */
    record Gap(int number, Expr content) implements Expr {}

    record RowNumber(List<Expr> partition, List<Ordering> order) implements Expr {}

    static Expr exists(Select select) {
        return around("EXISTS ", new Subquery(select), "");
    }

    /** Puts an expression where a dialect's function puts its operand. */
    static Expr wrap(UnaryOperator<String> function, Expr inner) {
        String sql = function.apply(Pairing.OPERAND);
        if (sql.equals(Pairing.OPERAND)) {
            return inner;
        }
        List<String> pieces = List.of(sql.split(Pairing.OPERAND, -1));
        return new Template(pieces, Collections.nCopies(pieces.size() - 1, inner));
    }

    /** Puts an expression where a pairing's test has its operand. */
    static Expr fill(Fragment test, Expr operand) {
        List<String> pieces = new ArrayList<>();
        List<Expr> args = new ArrayList<>();
        Iterator<Object> values = test.values().iterator();
        int start = 0;
        for (int i = 0; i < test.sql().length(); i++) {
            char symbol = test.sql().charAt(i);
            if (symbol == '?' || symbol == Pairing.OPERAND.charAt(0)) {
                pieces.add(test.sql().substring(start, i));
                args.add(symbol == '?' ? new Value(values.next()) : operand);
                start = i + 1;
            }
        }
        pieces.add(test.sql().substring(start));
        return new Template(pieces, args);
    }

    /** Names the columns c0, c1 and so on, for an enclosing statement. */
    static List<Expr> numbered(List<Expr> columns) {
        return IntStream.range(0, columns.size())
                .mapToObj(i -> around("", columns.get(i), " AS c" + i))
                .toList();
    }

    static Expr around(String before, Expr inner, String after) {
        return new Template(List.of(before, after), List.of(inner));
    }

    static Expr equal(Expr operand, @Nullable Object value) {
        return value == null ? isNull(operand) : new Binary(operand, "=", new Value(value));
    }

    static Expr isNull(Expr operand) {
        return around("", operand, " IS NULL");
    }

    static Expr isNotNull(Expr operand) {
        return around("", operand, " IS NOT NULL");
    }

    static Expr not(Expr condition) {
        return around("NOT (", condition, ")");
    }

    static Expr in(Expr operand, List<Object> values) {
        return switch (values.size()) {
            case 0 -> FALSE;
            case 1 -> equal(operand, values.get(0));
            default -> new In(operand, values);
        };
    }

    static Expr and(Expr left, Expr right) {
        if (left.equals(TRUE) || right.equals(TRUE)) {
            return left.equals(TRUE) ? right : left;
        }
        return new Junction(true, List.of(left, right));
    }

    static Expr all(List<Expr> parts) {
        return parts.isEmpty() ? TRUE : parts.size() == 1 ? parts.get(0) : new Junction(true, parts);
    }

    static Expr any(List<Expr> parts) {
        return parts.isEmpty() ? FALSE : parts.size() == 1 ? parts.get(0) : new Junction(false, parts);
    }
}
