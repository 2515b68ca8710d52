package dev.modelorm.internal.sql;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@code :name} in declared SQL, with what the words around it tell.
 *
 * @param from the first of the words that it stands for, which for a list include IN
 * @param to the word after them
 */
public record SqlMark(String name, Use use, @Nullable Column column, int from, int to) {

    /** What the statement does with the argument. */
    public enum Use {
        VALUE,
        ASSIGNED,
        IN,
        NOT_IN,
        /** It only asks whether the argument is null, which tells an engine nothing of its type. */
        NULL_TEST,
        /** A function takes it that would take any type. */
        UNTYPED
    }

    /** The column that the argument is compared with or written to. */
    public record Column(@Nullable String qualifier, String name) {}

    private static final String[] COMPARISON = {"=", "<", ">", "!"};
    private static final String[] ARITHMETIC = {"+", "-", "*", "/", "%", "|", "&", "::"};

    public boolean isList() {
        return use == Use.IN || use == Use.NOT_IN;
    }

    static SqlMark at(SqlWords words, int at) {
        String name = words.at(at).text().substring(1);
        int bracket = words.at(at).bracket();
        boolean enclosed = words.is(at - 1, "(") && words.is(at + 1, ")");
        int in = enclosed ? at - 2 : at - 1;
        if (words.is(in, "in") && !words.is(words.at(in).bracket() - 1, "position")) {
            int from = words.is(in - 1, "not") ? in - 1 : in;
            return new SqlMark(
                    name, from < in ? Use.NOT_IN : Use.IN, before(words, from), from, enclosed ? at + 2 : at + 1);
        }
        boolean alone = !words.is(at - 1, ARITHMETIC) && !words.is(at + 1, ARITHMETIC);
        boolean listed = words.is(at - 1, "(", ",") && words.is(at + 1, ")", ",");
        Column inserted = listed ? inserted(words, at) : null;
        Column column = inserted != null
                ? inserted
                : listed && words.is(bracket - 1, "in")
                        ? before(words, bracket - 1)
                        : alone ? compared(words, at) : null;
        Use use = Use.VALUE;
        if (alone && words.is(at + 1, "is") && words.is(words.is(at + 2, "not") ? at + 3 : at + 2, "null")) {
            use = Use.NULL_TEST;
        } else if (listed
                && words.is(bracket - 1, "concat", "concat_ws", "format", "json_build_object", "jsonb_build_object")) {
            use = Use.UNTYPED;
        } else if (inserted != null || (column != null && isAssigned(words, at))) {
            use = Use.ASSIGNED;
        }
        return new SqlMark(name, use, column, at, at + 1);
    }

    private static @Nullable Column compared(SqlWords words, int at) {
        if (words.is(at - 1, "between") || (words.is(at - 1, "and") && words.is(at - 3, "between"))) {
            return before(words, words.is(at - 1, "between") ? at - 1 : at - 3);
        }
        int left = at;
        while (words.is(left - 1, COMPARISON)) {
            left--;
        }
        int right = at + 1;
        while (words.is(right, COMPARISON)) {
            right++;
        }
        if (left < at || right == at + 1) {
            return left < at ? before(words, left) : null;
        }
        int last = words.is(right + 1, ".") ? right + 2 : right;
        return words.is(last + 1, ARITHMETIC) || words.is(last + 1, "(") ? null : before(words, last + 1);
    }

    /** The column that stands alone before an operator. */
    private static @Nullable Column before(SqlWords words, int operator) {
        int last = words.is(operator - 1, "not") ? operator - 2 : operator - 1;
        boolean qualified = words.is(last - 1, ".");
        String name = words.name(last);
        return name == null || words.is(qualified ? last - 3 : last - 1, ARITHMETIC)
                ? null
                : new Column(qualified ? words.name(last - 2) : null, name);
    }

    private static boolean isAssigned(SqlWords words, int at) {
        int before = words.is(at - 3, ".") ? at - 5 : at - 3;
        return words.at(at).bracket() < 0
                && words.is(at - 1, "=")
                && words.is(before, "set", ",", "update")
                && !words.is(0, "select");
    }

    /** The column at the same place in an insert's list. */
    private static @Nullable Column inserted(SqlWords words, int at) {
        int bracket = words.at(at).bracket();
        int columns = words.outermost(0, i -> words.is(i, "("));
        if (!words.is(0, "insert", "replace")
                || bracket <= columns
                || words.at(bracket).bracket() >= 0
                || !words.is(bracket - 1, "values", ",")) {
            return null;
        }
        int place = (int) IntStream.range(bracket, at)
                .filter(i -> words.is(i, ",") && words.at(i).bracket() == bracket)
                .count();
        String name = words.name(columns + 1 + 2 * place);
        return name == null ? null : new Column(words.name(columns - 1), name);
    }
}
