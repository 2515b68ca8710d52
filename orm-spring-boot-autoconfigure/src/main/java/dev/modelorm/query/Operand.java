package dev.modelorm.query;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.PropertyReference;

/**
 * The left side of a comparison, waiting for its operator. Values are always bound, never written into SQL. As in SQL,
 * a row whose column is NULL matches no comparison with a value, nor its negation. Text compares by the column's
 * collation. Immutable, and not meant to be implemented by applications.
 *
 * @param <V> the property's type
 * @param <R> what the comparison gives: a query or a condition
 */
public interface Operand<V, R> {

    /** Equal to the value; null means {@link #isNull()}. */
    R is(@Nullable V value);

    /** Different from the value; null means {@link #isNotNull()}. */
    R isNot(@Nullable V value);

    /** NULL. */
    R isNull();

    /** Not NULL. */
    R isNotNull();

    /** Below the value. */
    R lessThan(V value);

    /** Below or equal to the value. */
    R atMost(V value);

    /** Above the value. */
    R greaterThan(V value);

    /** Above or equal to the value. */
    R atLeast(V value);

    /** Between the values, both included. */
    R between(V low, V high);

    /** One of any number of values. No values match nothing; a null among them means "or is null". */
    R in(Collection<? extends @Nullable V> values);

    /** None of the values. No values match everything; a null among them means "and is not null". */
    R notIn(Collection<? extends @Nullable V> values);

    /** Matches a pattern, where {@code %} is any text, {@code _} is one character, and a backslash escapes either. */
    R like(String pattern);

    /** Does not match a {@linkplain #like pattern}. */
    R notLike(String pattern);

    /** Contains the text, taken literally. */
    R contains(String text);

    /** Starts with the text, taken literally. */
    R startsWith(String text);

    /** Ends with the text, taken literally. */
    R endsWith(String text);

    /** Contains the text, taken literally, in any letter case. */
    R containsIgnoringCase(String text);

    /** Below the low value or above the high one. */
    R notBetween(V low, V high);

    /** One of the values of a query that selects one column, or else of its keys. */
    R in(Query<?> subquery);

    /** None of a query's values. Unlike in SQL, a null among them does not hide every row. */
    R notIn(Query<?> subquery);

    /** Contains a match of the regular expression, in the engine's syntax; on H2 and SQLite that is Java's. */
    R matches(String regex);

    /** Compares with a property of the nearest table that has the getter's class, by one of {@code = != < <= > >=}. */
    <T> R comparedWith(String operator, PropertyReference<T, V> property);

    /** Compares with another name, which may be that of a joined table or, after its alias, of an enclosing query. */
    R comparedWith(String operator, String property);

    /** Compares with the only value of a query that selects one column. */
    R comparedWith(String operator, Query<?> subquery);
}
