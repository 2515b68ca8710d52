package dev.modelorm.query;

import dev.modelorm.error.InvalidValueException;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.PropertyReference;

/**
 * The left side of a comparison, to which you add an operator and a value. Values are always bound, never written into
 * SQL. As in SQL, a row whose column is NULL matches neither a comparison with a value nor its negation. Text compares
 * by the column's collation. An operand is immutable, and not meant to be implemented by applications.
 *
 * <pre>{@code
 * models.query(Track.class).where(Track::getMilliseconds).between(60_000, 180_000).list();
 * }</pre>
 *
 * @param <V> the property's type
 * @param <R> what the comparison gives: a query or a condition
 */
public interface Operand<V, R> {

    /** Matches rows that equal the value. Null means {@link #isNull()}. */
    R is(@Nullable V value);

    /** Matches rows that differ from the value. Null means {@link #isNotNull()}. */
    R isNot(@Nullable V value);

    /** Matches rows whose column is NULL. */
    R isNull();

    /** Matches rows whose column is not NULL. */
    R isNotNull();

    /**
     * Matches rows below the value.
     *
     * @throws InvalidValueException if the argument is null
     */
    R lessThan(V value);

    /**
     * Matches rows below or equal to the value.
     *
     * @throws InvalidValueException if the argument is null
     */
    R atMost(V value);

    /**
     * Matches rows above the value.
     *
     * @throws InvalidValueException if the argument is null
     */
    R greaterThan(V value);

    /**
     * Matches rows above or equal to the value.
     *
     * @throws InvalidValueException if the argument is null
     */
    R atLeast(V value);

    /**
     * Matches rows between the two values, both included.
     *
     * @throws InvalidValueException if either value is null
     */
    R between(V low, V high);

    /**
     * Matches rows that equal one of the values, of which there may be any number. An empty collection matches nothing,
     * and a null in it means "or is null".
     */
    R in(Collection<? extends @Nullable V> values);

    /**
     * Matches rows that equal none of the values. An empty collection matches everything, and a null in it means "and
     * is not null".
     */
    R notIn(Collection<? extends @Nullable V> values);

    /**
     * Matches a pattern, where {@code %} is any text, {@code _} is one character, and a backslash escapes either.
     *
     * @throws InvalidValueException if the argument is null
     */
    R like(String pattern);

    /**
     * Matches text that does not fit a {@linkplain #like pattern}.
     *
     * @throws InvalidValueException if the argument is null
     */
    R notLike(String pattern);

    /**
     * Matches text that contains this text, taken literally.
     *
     * @throws InvalidValueException if the argument is null
     */
    R contains(String text);

    /**
     * Matches text that starts with this text, taken literally.
     *
     * @throws InvalidValueException if the argument is null
     */
    R startsWith(String text);

    /**
     * Matches text that ends with this text, taken literally.
     *
     * @throws InvalidValueException if the argument is null
     */
    R endsWith(String text);

    /**
     * Matches text that contains this text, taken literally, in any letter case.
     *
     * @throws InvalidValueException if the argument is null
     */
    R containsIgnoringCase(String text);

    /**
     * Matches rows below the low value or above the high one.
     *
     * @throws InvalidValueException if either value is null
     */
    R notBetween(V low, V high);

    /** Matches rows that equal a value of the subquery: its one selected column, or else its key. */
    R in(Query<?> subquery);

    /**
     * Matches rows that equal no value of the subquery. Unlike in SQL, a null among those values does not hide every
     * row.
     */
    R notIn(Query<?> subquery);

    /**
     * Matches text in which the regular expression is found. The syntax is the engine's; on H2 and SQLite that is
     * Java's.
     */
    R matches(String regex);

    /** Compares with a property of the nearest table that has the getter's class, by one of {@code = != < <= > >=}. */
    <T> R comparedWith(String operator, PropertyReference<T, V> property);

    /** Compares with another name, which may be that of a joined table or, after its alias, of an enclosing query. */
    R comparedWith(String operator, String property);

    /** Compares with the only value of a query that selects one column. */
    R comparedWith(String operator, Query<?> subquery);
}
