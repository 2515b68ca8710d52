package dev.modelorm.internal.dialect;

import dev.modelorm.internal.support.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A CREATE TABLE statement as the engine keeps it, to be edited in place so that all else in it stays as it is. */
final class TableSource {

    /** A word, a quoted text, a sign, or all between two matching brackets. */
    private record Token(int start, int end) {}

    private static final Set<String> CONSTRAINTS = Set.of("CONSTRAINT", "PRIMARY", "UNIQUE", "CHECK", "FOREIGN");
    private static final Set<String> AFTER_TYPE = Set.of(
            "CONSTRAINT",
            "PRIMARY",
            "NOT",
            "NULL",
            "UNIQUE",
            "CHECK",
            "DEFAULT",
            "COLLATE",
            "REFERENCES",
            "GENERATED",
            "AS");

    private final Syntax syntax;
    private String sql;

    TableSource(String sql, Syntax syntax) {
        this.sql = sql;
        this.syntax = syntax;
    }

    String sql() {
        return sql;
    }

    /** All that follows a column's name. */
    String definition(String column) {
        List<Token> tokens = column(column);
        return sql.substring(tokens.get(0).end(), last(tokens).end()).strip();
    }

    String constraint(String name) {
        List<Token> tokens = parts().stream()
                .filter(part -> is(part, 0, "CONSTRAINT") && nameOf(part.get(1)).equals(name))
                .findFirst()
                .orElseThrow();
        return sql.substring(tokens.get(0).start(), last(tokens).end());
    }

    /** The labels and the default of a column, as they are written. */
    String literals(String column) {
        List<Token> tokens = column(column);
        return IntStream.range(2, tokens.size())
                .filter(i -> i == 2 || is(tokens, i - 1, "DEFAULT"))
                .mapToObj(i -> textOf(tokens.get(i)))
                .collect(Collectors.joining());
    }

    boolean hasOption(String word) {
        List<Token> tokens = tokens(body().end(), sql.length());
        return IntStream.range(0, tokens.size()).anyMatch(i -> is(tokens, i, word));
    }

    /** Replaces only the type. UNSIGNED, a character set and a collation stay. */
    void setType(String column, String type) {
        List<Token> tokens = column(column);
        int end = 1;
        if (syntax == Syntax.MYSQL) {
            end = tokens.size() > 2 && textOf(tokens.get(2)).startsWith("(") ? 3 : 2;
        } else {
            while (end < tokens.size() && !AFTER_TYPE.contains(wordOf(tokens.get(end)))) {
                end++;
            }
        }
        replace(tokens.get(0).end(), tokens.get(end - 1).end(), " " + type);
    }

    void addLabels(String column, List<String> literals) {
        int bracket = column(column).get(2).end() - 1;
        replace(bracket, bracket, "," + String.join(",", literals));
    }

    void setRequired(String column, boolean required) {
        List<Token> tokens = column(column);
        for (int i = tokens.size() - 1; i > 0; i--) {
            if (is(tokens, i, "NULL") && !is(tokens, i - 1, "SET")) {
                int first = is(tokens, i - 1, "NOT") || is(tokens, i - 1, "DEFAULT") ? i - 1 : i;
                first -= is(tokens, first - 2, "CONSTRAINT") ? 2 : 0;
                int last = is(tokens, i + 1, "ON") && is(tokens, i + 2, "CONFLICT") ? i + 3 : i;
                replace(tokens.get(first - 1).end(), tokens.get(last).end(), "");
                setRequired(column, required);
                return;
            }
        }
        // MariaDB needs NOT NULL before a CHECK. NULL is spelt out, since a TIMESTAMP may default to NOT NULL.
        int at = 1;
        while (at < tokens.size()
                && !(syntax == Syntax.MYSQL
                        && Set.of("DEFAULT", "COMMENT", "CHECK").contains(wordOf(tokens.get(at))))) {
            at++;
        }
        int end = tokens.get(at - 1).end();
        replace(end, end, required ? " NOT NULL" : syntax == Syntax.MYSQL ? " NULL" : "");
    }

    void addColumn(String definition) {
        int end = last(last(parts().stream().filter(this::isColumn).toList())).end();
        replace(end, end, ",\n    " + definition);
    }

    void addConstraint(String definition) {
        int end = last(last(parts())).end();
        replace(end, end, ",\n    " + definition);
    }

    private List<Token> column(String name) {
        return parts().stream()
                .filter(part -> isColumn(part) && nameOf(part.get(0)).equals(name))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalStateException("The column " + Names.quoted(name) + " is not in: " + sql));
    }

    private boolean isColumn(List<Token> part) {
        return !CONSTRAINTS.contains(wordOf(part.get(0)));
    }

    private Token body() {
        return tokens(0, sql.length()).stream()
                .filter(token -> sql.charAt(token.start()) == '(')
                .findFirst()
                .orElseThrow();
    }

    private List<List<Token>> parts() {
        Token body = body();
        List<List<Token>> parts = new ArrayList<>();
        parts.add(new ArrayList<>());
        for (Token token : tokens(body.start() + 1, body.end() - 1)) {
            if (sql.charAt(token.start()) == ',') {
                parts.add(new ArrayList<>());
            } else {
                last(parts).add(token);
            }
        }
        return parts;
    }

    private List<Token> tokens(int from, int to) {
        List<Token> tokens = new ArrayList<>();
        for (int at = from; at < to; ) {
            int end = endOf(at);
            // To MySQL a comment in a definition is an attribute that needs a certain version.
            boolean comment = sql.startsWith("--", at) || (sql.startsWith("/*", at) && syntax != Syntax.MYSQL);
            if (!comment && sql.charAt(at) > ' ') {
                tokens.add(new Token(at, end));
            }
            at = end;
        }
        return tokens;
    }

    private int endOf(int start) {
        char first = sql.charAt(start);
        if (sql.startsWith("--", start) && syntax != Syntax.MYSQL) {
            return after("\n", start);
        }
        if (sql.startsWith("/*", start)) {
            return after("*/", start + 2);
        }
        if (first == '[') {
            return after("]", start);
        }
        int at = start + 1;
        if (first == '(') {
            while (sql.charAt(at) != ')') {
                at = endOf(at);
            }
            return at + 1;
        }
        if (first == '\'' || first == '"' || first == '`') {
            while (sql.charAt(at) != first || sql.startsWith("" + first + first, at)) {
                at += sql.charAt(at) == first || (first == '\'' && sql.charAt(at) == '\\' && syntax.backslashEscapes())
                        ? 2
                        : 1;
            }
            return at + 1;
        }
        while (isInWord(first) && at < sql.length() && isInWord(sql.charAt(at))) {
            at++;
        }
        return at;
    }

    private int after(String mark, int from) {
        int at = sql.indexOf(mark, from);
        return at < 0 ? sql.length() : at + mark.length();
    }

    private static boolean isInWord(char character) {
        return Character.isLetterOrDigit(character) || character == '_' || character == '$' || character > 127;
    }

    private boolean is(List<Token> tokens, int index, String word) {
        return index >= 0 && index < tokens.size() && wordOf(tokens.get(index)).equals(word);
    }

    private String nameOf(Token token) {
        String text = textOf(token);
        String quote = text.substring(0, 1);
        if (!"'\"`[".contains(quote)) {
            return text;
        }
        String inner = text.substring(1, text.length() - 1);
        return quote.equals("[") ? inner : inner.replace(quote + quote, quote);
    }

    private String wordOf(Token token) {
        return textOf(token).toUpperCase(Locale.ROOT);
    }

    private String textOf(Token token) {
        return sql.substring(token.start(), token.end());
    }

    private void replace(int start, int end, String text) {
        sql = sql.substring(0, start) + text + sql.substring(end);
    }

    private static <T> T last(List<T> list) {
        return list.get(list.size() - 1);
    }
}
