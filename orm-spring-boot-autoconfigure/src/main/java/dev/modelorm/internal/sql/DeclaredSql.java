package dev.modelorm.internal.sql;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.dialect.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** SQL from an annotation, read just far enough to bind its arguments and to sort, cut and count its rows. Immutable. */
public final class DeclaredSql {

    /** Words before a bracket that cannot have an effect when a statement runs. */
    private static final String[] HARMLESS = {
        "select",
        "from",
        "join",
        "on",
        "using",
        "where",
        "and",
        "or",
        "not",
        "in",
        "exists",
        "as",
        "over",
        "all",
        "union",
        "by",
        "having",
        "when",
        "then",
        "else",
        "distinct",
        "count",
        "sum",
        "min",
        "max",
        "avg",
        "lower",
        "upper",
        "coalesce",
        "concat",
        "length",
        "round",
        "row_number"
    };

    private final String text;
    private final Dialect dialect;
    private final SqlWords words;
    private final List<SqlMark> marks;
    /** Where the main statement begins, after any WITH. */
    private final int body;

    private final int order;

    public DeclaredSql(String text, Dialect dialect) {
        this.text = text;
        this.dialect = dialect;
        this.words = new SqlWords(text, dialect);
        this.marks = positions()
                .filter(i -> words.at(i).kind() == SqlTokens.Kind.NAMED_MARK)
                .mapToObj(i -> SqlMark.at(words, i))
                .toList();
        int main = words.outermost(0, i -> words.is(i, "select", "insert", "update", "delete", "merge"));
        this.body = words.is(0, "with") && main < words.size() ? main : 0;
        this.order = words.outermost(body, i -> words.is(i, "order") && words.is(i + 1, "by"));
        check();
    }

    public String text() {
        return text;
    }

    public List<SqlMark> marks() {
        return marks;
    }

    public boolean isRead() {
        return RawSql.isRead(text, dialect);
    }

    public boolean isSelect() {
        return isRead() && words.is(body, "select", "(");
    }

    public boolean isWriteWithoutRows() {
        return words.is(body, "insert", "update", "delete", "merge", "replace")
                && positions().noneMatch(i -> words.is(i, "returning"));
    }

    /** Whether every engine can prepare a statement of this kind without running it. */
    public boolean isPreparable() {
        return !words.is(
                0,
                "call",
                "do",
                "pragma",
                "set",
                "show",
                "explain",
                "describe",
                "truncate",
                "create",
                "alter",
                "drop",
                "refresh",
                "analyze",
                "vacuum",
                "lock",
                "notify",
                "comment",
                "grant",
                "revoke",
                "reindex",
                "optimize",
                "{");
    }

    /** Whether it is a query that calls nothing which might write, such as a sequence's function. */
    public boolean isFreeOfEffects() {
        return isSelect()
                && positions()
                        .noneMatch(i -> words.is(i, "for", "into", "nextval", "@")
                                || (words.is(i + 1, "(") && words.name(i) != null && !words.is(i, HARMLESS)));
    }

    public boolean hasOrder() {
        return order < words.size();
    }

    /** Whether it ends in a clause that an order or a limit would have to come before. */
    public boolean hasLimitOrLock() {
        // Some of these words can also name a column.
        return words.outermost(
                        body,
                        i -> words.is(i, "limit")
                                || (words.is(i, "offset")
                                        && words.at(i + 1).text().matches("[\\d(:].*"))
                                || (words.is(i, "fetch", "for", "lock")
                                        && words.is(i + 1, "first", "next", "update", "share", "no", "key", "in")))
                < words.size();
    }

    /** Whether a change to a table could change its columns. */
    public boolean hasStar() {
        return positions().anyMatch(i -> words.is(i, "*") && words.is(i - 1, ".", ",", "select", "distinct"));
    }

    /** Whether the SQL names the table. If a qualifier is given, it must be the table's name or its alias. */
    public boolean names(String table, @Nullable String qualifier) {
        return positions()
                .anyMatch(i -> table.equalsIgnoreCase(words.name(i))
                        && (qualifier == null
                                || qualifier.equalsIgnoreCase(table)
                                || qualifier.equalsIgnoreCase(words.name(words.is(i + 1, "as") ? i + 2 : i + 1))));
    }

    public Expr whole(Function<SqlMark, Expr> arguments) {
        return part(0, words.size(), arguments);
    }

    /** Selects from its rows, without their order. */
    public Expr enclosed(String columns, Function<SqlMark, Expr> arguments) {
        return new Expr.Template(
                List.of("", (body == 0 ? "" : " ") + "SELECT " + columns + " FROM (", ") orm_rows"),
                List.of(part(0, body, arguments), part(body, hasLimitOrLock() ? words.size() : order, arguments)));
    }

    private Expr part(int from, int to, Function<SqlMark, Expr> arguments) {
        List<String> pieces = new ArrayList<>();
        List<Expr> bound = new ArrayList<>();
        int next = from;
        for (SqlMark mark : marks) {
            if (mark.from() >= from && mark.to() <= to) {
                pieces.add(text(next, mark.from()) + words.at(mark.from()).before());
                bound.add(arguments.apply(mark));
                next = mark.to();
            }
        }
        pieces.add(text(next, to));
        return new Expr.Template(pieces, bound);
    }

    private String text(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(words::at)
                .map(word -> word.before() + word.text())
                .collect(Collectors.joining());
    }

    private IntStream positions() {
        return IntStream.range(0, words.size());
    }

    private void check() {
        refuse(words.size() == 0, "The SQL is empty.");
        refuse(
                positions().anyMatch(i -> words.is(i, ";")),
                "Only one statement can be declared. Remove the semicolon, or use two methods.");
        refuse(
                positions().anyMatch(i -> words.at(i).kind() == SqlTokens.Kind.MARK),
                "Arguments go by name. Write :name in place of ? or ?1.");
        refuse(
                positions().anyMatch(i -> (words.is(i, "#", "$") && words.is(i + 1, "{"))) || text.contains(":#{"),
                "SpEL is not evaluated. Pass the value as a parameter, from a default method.");
        boolean selectsAlias = words.is(0, "select")
                && positions()
                        .anyMatch(i -> i <= 3
                                && words.is(i, "from")
                                && words.name(i - 1) != null
                                && words.is(
                                        words.is(i + 2, "as") ? i + 3 : i + 2,
                                        words.at(i - 1).text()));
        refuse(
                selectsAlias
                        || words.is(0, "from")
                        || (words.is(0, "select") && words.is(1, "new") && words.is(3, ".", "(")),
                "This looks like JPQL. Write SQL, with the names of tables and columns.");
        refuse(words.is(0, "where"), "Leave the word WHERE out.");
        for (SqlMark mark : marks) {
            refuse(
                    words.is(mark.to(), "."),
                    "A mark is a whole parameter, and cannot name its property. Pass the value itself.");
            refuse(
                    (words.is(mark.from() - 1, "%") && words.is(mark.from() - 2, "like", "ilike"))
                            || (words.is(mark.to(), "%") && words.is(mark.from() - 1, "like", "ilike")),
                    "A % cannot stand beside a mark. Write concat('%', :" + mark.name()
                            + ", '%'), or put it in the argument.");
        }
    }

    private void refuse(boolean wrong, String message) {
        if (wrong) {
            throw new InvalidQueryException(message + " SQL: " + text);
        }
    }
}
