package dev.modelorm.internal.sql;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.dialect.Dialect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tokens of a statement that carry meaning, by position. Positions outside it hold nothing. Immutable. */
final class SqlWords {

    /**
     * @param before the space and block comments before it, which may be hints
     * @param bracket the position of the innermost bracket that is open around it, or -1
     */
    record Word(SqlTokens.Kind kind, String text, String before, int bracket) {}

    private static final Word NONE = new Word(SqlTokens.Kind.COMMENT, "", "", -1);

    private final List<Word> words = new ArrayList<>();

    SqlWords(String sql, Dialect dialect) {
        StringBuilder before = new StringBuilder();
        int bracket = -1;
        for (SqlTokens.Token token : SqlTokens.of(sql, dialect)) {
            if (token.kind() == SqlTokens.Kind.COMMENT || token.text().isBlank()) {
                before.append(token.text().isBlank() || token.text().startsWith("/*") ? token.text() : " ");
                continue;
            }
            if (token.isSymbol(")")) {
                requireBalance(bracket >= 0, sql);
                bracket = at(bracket).bracket();
            }
            words.add(new Word(token.kind(), token.text(), before.toString(), bracket));
            before.setLength(0);
            bracket = token.isSymbol("(") ? words.size() - 1 : bracket;
        }
        requireBalance(bracket < 0, sql);
        if (is(words.size() - 1, ";")) {
            words.remove(words.size() - 1);
        }
    }

    int size() {
        return words.size();
    }

    Word at(int position) {
        return position >= 0 && position < words.size() ? words.get(position) : NONE;
    }

    boolean is(int position, String... texts) {
        return Arrays.stream(texts).anyMatch(at(position).text()::equalsIgnoreCase);
    }

    /** The name at this position without its quotes, or null if it is none. */
    @Nullable
    String name(int position) {
        Word word = at(position);
        return word.kind() == SqlTokens.Kind.WORD
                ? word.text()
                : word.kind() == SqlTokens.Kind.QUOTED
                                && "\"`[".indexOf(word.text().charAt(0)) >= 0
                        ? word.text().substring(1, word.text().length() - 1)
                        : null;
    }

    /** The first position from this one on that is in no bracket and passes the test; else the size. */
    int outermost(int from, IntPredicate test) {
        return IntStream.range(from, size())
                .filter(i -> at(i).bracket() < 0 && !is(i - 1, ".") && test.test(i))
                .findFirst()
                .orElse(size());
    }

    private static void requireBalance(boolean balanced, String sql) {
        if (!balanced) {
            throw new InvalidQueryException("The brackets of this SQL do not balance: " + sql);
        }
    }
}
