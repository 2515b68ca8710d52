package dev.modelorm.internal.sql;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.ValueTypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads SQL that the user wrote just far enough to bind its arguments. */
public final class RawSql {

    private static final Set<String> READS =
            Set.of("select", "with", "values", "table", "show", "describe", "explain", "pragma");
    private static final Set<String> WRITES = Set.of("insert", "update", "delete", "merge", "replace");

    private final String sql;
    private final List<@Nullable Object> args;
    private final @Nullable Map<?, ?> named;
    private final Dialect dialect;
    private final List<String> pieces = new ArrayList<>();
    private final List<Expr> bound = new ArrayList<>();
    private final StringBuilder piece = new StringBuilder();
    private int marks;

    private RawSql(Expression raw, Dialect dialect) {
        this.sql = raw.sql();
        this.args = raw.args();
        this.named = args.size() == 1 && args.get(0) instanceof Map<?, ?> map ? map : null;
        this.dialect = dialect;
    }

    public static Sql statement(Expression raw, Dialect dialect) {
        return Renderer.render(new RawSql(raw, dialect).bind(SqlTokens.of(raw.sql(), dialect)), dialect);
    }

    /** A part of a statement, checked so that it cannot reach beyond its own place there. */
    public static Expr fragment(Expression raw, Dialect dialect) {
        List<SqlTokens.Token> tokens = new ArrayList<>();
        int depth = 0;
        for (SqlTokens.Token token : SqlTokens.of(raw.sql(), dialect)) {
            depth += token.isSymbol("(") ? 1 : token.isSymbol(")") ? -1 : 0;
            if (depth < 0 || token.isSymbol(";")) {
                depth = -1;
                break;
            }
            tokens.add(
                    token.kind() == SqlTokens.Kind.COMMENT ? new SqlTokens.Token(SqlTokens.Kind.SYMBOL, " ") : token);
        }
        if (depth != 0 || tokens.stream().allMatch(token -> token.text().isBlank())) {
            throw new InvalidQueryException(
                    "A fragment of SQL must not be empty, must balance its brackets and cannot hold a semicolon: "
                            + raw.sql());
        }
        return new RawSql(raw, dialect).bind(tokens);
    }

    /** An expression as the new value of a column. */
    public static Expr assigned(Expression raw, ColumnInfo column, Dialect dialect) {
        return Expr.wrap(sql -> dialect.fitted(sql, column), bracketed(raw, dialect));
    }

    public static Expr bracketed(Expression raw, Dialect dialect) {
        return Expr.around("(", fragment(raw, dialect), ")");
    }

    /** The parts of a fragment between its outermost commas, each with its own arguments. */
    public static List<Expression> terms(Expression raw, Dialect dialect) {
        boolean named = raw.args().size() == 1 && raw.args().get(0) instanceof Map<?, ?>;
        List<Expression> terms = new ArrayList<>();
        StringBuilder term = new StringBuilder();
        int depth = 0;
        int given = raw.args().size();
        int first = 0;
        int marks = 0;
        for (SqlTokens.Token token :
                Lists.plus(SqlTokens.of(raw.sql(), dialect), new SqlTokens.Token(SqlTokens.Kind.SYMBOL, ","))) {
            depth += token.isSymbol("(") || token.isSymbol("[")
                    ? 1
                    : token.isSymbol(")") || token.isSymbol("]") ? -1 : 0;
            marks += token.kind() == SqlTokens.Kind.MARK ? 1 : 0;
            if (depth == 0 && token.isSymbol(",")) {
                terms.add(new Expression(
                        term.toString().strip(),
                        named ? raw.args() : raw.args().subList(Math.min(first, given), Math.min(marks, given))));
                term.setLength(0);
                first = marks;
            } else {
                term.append(token.text());
            }
        }
        // Whatever is wrong with the whole is reported when it is bound.
        return terms.size() > 1 && depth == 0 && (named || marks == given) ? terms : List.of(raw);
    }

    /** Refuses expressions that would give another result here than on other engines. They are by column, in order. */
    public static void requireIndependent(Map<String, Expression> assignments, Dialect dialect) {
        Set<String> earlier = new HashSet<>();
        assignments.forEach((column, raw) -> {
            for (SqlTokens.Token token : dialect.updateSeesEarlierAssignments()
                    ? SqlTokens.of(raw.sql(), dialect)
                    : List.<SqlTokens.Token>of()) {
                if (earlier.contains(token.text().replace("`", "").toLowerCase(Locale.ROOT))) {
                    throw new InvalidQueryException("The expression for '" + column + "' reads " + token.text()
                            + ", which the same statement sets, and " + dialect.name()
                            + " would use its new value. Use two statements, or values.");
                }
            }
            earlier.add(column.toLowerCase(Locale.ROOT));
        });
    }

    /** Whether a statement only reads, as far as its keywords tell. */
    public static boolean isRead(String sql, Dialect dialect) {
        List<String> words = words(sql, dialect);
        if (words.isEmpty() || !READS.contains(words.get(0))) {
            return false;
        }
        for (int i = 1; i < words.size(); i++) {
            boolean locks = words.get(i - 1).equals("for") || words.get(i - 1).equals("key");
            // REPLACE is also a function, and starts no statement from within a query.
            if (WRITES.contains(words.get(i)) && !words.get(i).equals("replace") && !locks) {
                return false;
            }
        }
        return true;
    }

    /** Whether a statement may change the shape of tables. */
    public static boolean mayDefine(String sql, Dialect dialect) {
        List<String> words = words(sql, dialect);
        return words.isEmpty()
                || !(WRITES.contains(words.get(0)) || READS.contains(words.get(0)))
                || words.contains("alter")
                || words.contains("drop");
    }

    private static List<String> words(String sql, Dialect dialect) {
        return SqlTokens.of(sql, dialect).stream()
                .filter(token -> token.kind() == SqlTokens.Kind.WORD)
                .map(token -> token.text().toLowerCase(Locale.ROOT))
                .toList();
    }

    private Expr bind(List<SqlTokens.Token> tokens) {
        for (SqlTokens.Token token : tokens) {
            if (token.kind() == SqlTokens.Kind.MARK) {
                if (named != null) {
                    throw new InvalidQueryException("A Map fills :name marks, but this SQL has a ? mark: " + sql);
                }
                add(marks < args.size() ? args.get(marks) : null);
                marks++;
            } else if (token.kind() == SqlTokens.Kind.NAMED_MARK && named != null) {
                add(namedArgument(named, token.text().substring(1)));
            } else if (token.kind() == SqlTokens.Kind.NAMED_MARK
                    && dialect.syntax().bindsNamedMarks()) {
                throw new InvalidQueryException(
                        "The mark " + token.text() + " needs one Map as the only argument: " + sql);
            } else {
                piece.append(token.text());
            }
        }
        if (named == null && marks != args.size()) {
            throw new InvalidQueryException(
                    "This SQL has " + marks + " ? marks but was given " + args.size() + " arguments: " + sql);
        }
        pieces.add(piece.toString());
        return new Expr.Template(pieces, bound);
    }

    private @Nullable Object namedArgument(Map<?, ?> values, String name) {
        if (!values.containsKey(name)) {
            throw new InvalidQueryException("No argument is named " + Names.quoted(name) + ". "
                    + Names.suggestion(
                            name, values.keySet().stream().map(String::valueOf).toList()) + " SQL: " + sql);
        }
        return values.get(name);
    }

    private void add(@Nullable Object argument) {
        Collection<?> values = argument instanceof Collection<?> list ? list : Collections.singletonList(argument);
        if (values.isEmpty()) {
            throw new InvalidQueryException("SQL has no empty list. Check for one first, or use in(): " + sql);
        }
        String separator = "";
        for (Object value : values) {
            pieces.add(piece.append(separator).toString());
            piece.setLength(0);
            bound.add(new Expr.Value(ValueTypes.argument(value, dialect)));
            separator = ", ";
        }
    }
}
