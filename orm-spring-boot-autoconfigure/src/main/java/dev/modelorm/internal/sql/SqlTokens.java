package dev.modelorm.internal.sql;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits SQL into words, marks, quoted text and comments, by an engine's rules for quoting. */
final class SqlTokens {

    enum Kind {
        WORD,
        MARK,
        NAMED_MARK,
        QUOTED,
        COMMENT,
        SYMBOL
    }

    record Token(Kind kind, String text) {
        boolean isSymbol(String symbol) {
            return kind == Kind.SYMBOL && text.equals(symbol);
        }
    }

    private static final Pattern DOLLAR_TAG = Pattern.compile("\\$(?:[A-Za-z_]\\w*+)?\\$");

    private final String sql;
    private final Syntax syntax;
    private int at;

    private SqlTokens(String sql, Syntax syntax) {
        this.sql = sql;
        this.syntax = syntax;
    }

    static List<Token> of(String sql, Dialect dialect) {
        SqlTokens scanner = new SqlTokens(sql, dialect.syntax());
        List<Token> tokens = new ArrayList<>();
        while (scanner.at < sql.length()) {
            int start = scanner.at;
            Kind kind = scanner.next();
            tokens.add(new Token(kind, sql.substring(start, scanner.at)));
        }
        return tokens;
    }

    private Kind next() {
        char first = sql.charAt(at);
        if (first == '\'' || first == '"' || (first == '`' && !syntax.escapeStrings())) {
            return quoted(first, syntax.backslashEscapes() && first != '`');
        }
        if (syntax.escapeStrings() && sql.regionMatches(true, at, "E'", 0, 2)) {
            at++;
            return quoted('\'', true);
        }
        if (first == '[' && syntax.bracketNames()) {
            return skipPast("]", 1, Kind.QUOTED);
        }
        if (first == '$' && syntax.dollarQuotes()) {
            Matcher tag = DOLLAR_TAG.matcher(sql).region(at, sql.length());
            if (tag.lookingAt()) {
                return skipPast(tag.group(), tag.group().length(), Kind.QUOTED);
            }
        }
        if (sql.startsWith("/*", at)) {
            return skipPast("*/", 2, Kind.COMMENT);
        }
        if (syntax.startsLineComment(sql, at)) {
            int end = sql.indexOf('\n', at);
            at = end < 0 ? sql.length() : end;
            return Kind.COMMENT;
        }
        if (sql.startsWith("::", at) || (sql.startsWith("??", at) && syntax.escapeStrings())) {
            at += 2;
            return Kind.SYMBOL;
        }
        at++;
        if (first == ':' && at < sql.length() && isWordStart(sql.charAt(at))) {
            return word(Kind.NAMED_MARK);
        }
        return isWordStart(first) ? word(Kind.WORD) : first == '?' ? Kind.MARK : Kind.SYMBOL;
    }

    private Kind word(Kind kind) {
        while (at < sql.length()
                && (isWordStart(sql.charAt(at)) || Character.isDigit(sql.charAt(at)) || sql.charAt(at) == '$')) {
            at++;
        }
        return kind;
    }

    private static boolean isWordStart(char character) {
        return Character.isLetter(character) || character == '_';
    }

    private Kind quoted(char quote, boolean backslashEscapes) {
        for (int i = at + 1; i < sql.length(); i++) {
            boolean doubled = sql.charAt(i) == quote && i + 1 < sql.length() && sql.charAt(i + 1) == quote;
            if (doubled || (backslashEscapes && sql.charAt(i) == '\\')) {
                i++;
            } else if (sql.charAt(i) == quote) {
                at = i + 1;
                return Kind.QUOTED;
            }
        }
        throw unclosed();
    }

    private Kind skipPast(String end, int opening, Kind kind) {
        int found = sql.indexOf(end, at + opening);
        if (found < 0) {
            throw unclosed();
        }
        at = found + end.length();
        return kind;
    }

    private InvalidQueryException unclosed() {
        return new InvalidQueryException(
                "The quote or comment that opens at position " + at + " is never closed: " + sql);
    }
}
