package dev.modelorm.query;

import dev.modelorm.internal.getter.Getters;
import org.springframework.data.core.PropertyReference;

/**
 * Spells aggregates for {@link Query#select}, {@link Query#having(String)} and {@link Query#orderBy(String)} from
 * getters. The text, such as {@code "sum(total)"}, may also be written by hand; it is parsed and checked, and is no SQL.
 */
public final class Aggregate {

    private Aggregate() {}

    /** The number of rows. */
    public static String count() {
        return "count(*)";
    }

    /** The number of values that are not null. */
    public static <T> String count(PropertyReference<T, ?> property) {
        return of("count(", property);
    }

    /** The number of different values. */
    public static <T> String countDistinct(PropertyReference<T, ?> property) {
        return of("count(distinct ", property);
    }

    /** The sum. */
    public static <T> String sum(PropertyReference<T, ? extends Number> property) {
        return of("sum(", property);
    }

    /** The mean. */
    public static <T> String avg(PropertyReference<T, ? extends Number> property) {
        return of("avg(", property);
    }

    /** The least value. */
    public static <T> String min(PropertyReference<T, ?> property) {
        return of("min(", property);
    }

    /** The greatest value. */
    public static <T> String max(PropertyReference<T, ?> property) {
        return of("max(", property);
    }

    private static String of(String opening, PropertyReference<?, ?> property) {
        return opening + Getters.propertyName(property) + ")";
    }
}
