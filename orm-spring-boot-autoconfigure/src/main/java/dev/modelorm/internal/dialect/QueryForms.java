package dev.modelorm.internal.dialect;

import dev.modelorm.internal.criteria.TextPattern;
import java.util.List;
import java.util.Optional;

/** How an engine compares, sorts and limits. A part of each {@link Dialect}. */
public interface QueryForms {

    /** The SQL that makes a number kept in a text column compare as a number. */
    default String asNumber(String operand, boolean floating) {
        return "CAST(" + operand + " AS DECIMAL(65, 30))";
    }

    /** The SQL that makes a mean of exact numbers with this scale compare as the value that it is read as. */
    default String asReadMean(String mean, int scale) {
        return mean;
    }

    /** The SQL that gives a time in any form that loads as {@link TimeText} would write it, if the engine can do that. */
    default Optional<String> asTime(String operand) {
        return Optional.empty();
    }

    /** Tests an array for having the elements of this driver value and no others, in any order. */
    default Fragment holdsSameElements(String operand, Object array) {
        return new Fragment(operand + " = ?", List.of(array));
    }

    /** The SQL that lets a column of any type be searched as text. */
    default String asText(String operand) {
        return operand;
    }

    /** The SQL that compares a JSON column by its content, as far as the engine can. */
    default String asJson(String operand) {
        return operand;
    }

    /** Whether {@link #asJson} makes all spellings of a document equal. */
    default boolean comparesJsonByMeaning() {
        return true;
    }

    /** The SQL by which a column of a JSON type sorts. */
    default String asSortedJson(String operand) {
        return asJson(operand);
    }

    /** The SQL for MIN or MAX of a kind of column that the engine's own function does not take. */
    default Optional<String> extreme(String function, String operand, ColumnKind kind) {
        return Optional.empty();
    }

    default Fragment matches(String operand, TextPattern pattern) {
        StringBuilder like = new StringBuilder();
        for (int symbol : pattern.symbols()) {
            switch (symbol) {
                case TextPattern.ANY_TEXT -> like.append('%');
                case TextPattern.ANY_CHARACTER -> like.append('_');
                // Not a backslash, whose meaning in a literal depends on server settings.
                case '%', '_', '!' -> like.append('!').appendCodePoint(symbol);
                default -> like.appendCodePoint(symbol);
            }
        }
        String test = pattern.ignoreCase() ? "LOWER(" + operand + ") LIKE LOWER(?)" : operand + " LIKE ?";
        return new Fragment(test + " ESCAPE '!'", List.of(like.toString()));
    }

    /** Tests for one of the driver values, of which there is at least one and may be very many. */
    default Fragment in(String operand, List<Object> values) {
        return new Fragment(operand + " IN (" + "?, ".repeat(values.size() - 1) + "?)", values);
    }

    /** A table of the values, with one column, for an engine that finds indexed rows faster so than by {@link #in}. */
    default Optional<Fragment> keyTable(List<Object> values) {
        return Optional.empty();
    }

    /** The clause that limits rows; a negative limit means none. */
    default Fragment limit(long rows, long offset) {
        return offset == 0
                ? new Fragment(" LIMIT ?", List.of(rows))
                : new Fragment(" LIMIT ? OFFSET ?", List.of(rows < 0 ? Long.MAX_VALUE : rows, offset));
    }

    /** Whether an ORDER BY term can say NULLS FIRST or NULLS LAST. */
    default boolean ordersNulls() {
        return true;
    }

    default boolean sortsNullsHigh() {
        return false;
    }

    default boolean hasFullJoin() {
        return false;
    }

    /** Whether an IN or EXISTS subquery on the optional side of an outer join can fail to hide rows. */
    default boolean losesSubqueriesInOuterJoins() {
        return false;
    }

    /** Whether NOT IN can stumble over a derived table's NULL although the subquery's WHERE leaves it out. */
    default boolean findsFilteredNulls() {
        return false;
    }

    /** For an engine that takes the first of a subquery's values, a test that fails if they differ. */
    default Optional<String> requiringOneValue(List<String> columns) {
        return Optional.empty();
    }

    /** Whether a derived table within a subquery may name the tables of an enclosing query. */
    default boolean correlatesDerivedTables() {
        return true;
    }

    /** Whether EXISTS ignores its subquery's DISTINCT or GROUP BY, although an offset counts the rows that they give. */
    default boolean ungroupsWithinExists() {
        return false;
    }

    /** What follows SELECT in a subquery for IN, to have its nested derived tables worked out for each outer row. */
    default String forEachOuterRow() {
        return "";
    }

    default boolean groupsByPosition() {
        return true;
    }

    default String regexOperator() {
        return "REGEXP";
    }

    /** Whether text columns usually ignore letter case or trailing spaces, which {@link #asBytes} undoes. */
    default boolean comparesTextLoosely() {
        return false;
    }

    default String asBytes(String operand) {
        return operand;
    }

    /** Whether an enum column compares with text in the order in which it sorts, and refuses text that is no label. */
    default boolean comparesLabelsInOrder() {
        return false;
    }

    /** How many characters of a text are sure to count when it is sorted. */
    default int sortedCharacters() {
        return Integer.MAX_VALUE;
    }

    /** What stands before a query to get its plan. */
    default String explain() {
        return "EXPLAIN ";
    }

    /** A query for the database's time, which {@link Dialect#reader} reads as a {@link ColumnKind#TIMESTAMP} in UTC. */
    String utcNow();
}
