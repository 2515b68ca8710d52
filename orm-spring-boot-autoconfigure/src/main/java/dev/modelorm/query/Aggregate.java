package dev.modelorm.query;

import dev.modelorm.internal.getter.Getters;
import org.springframework.data.core.PropertyReference;

/**
 * Builds the text of an aggregate from a getter, for {@link Query#select}, {@link Query#having(String)} and
 * {@link Query#orderBy(String)}. You may also write the text yourself, such as {@code "sum(total)"}. It is parsed and
 * checked, and never passed on as SQL.
 *
 * <pre>{@code
 * models.query(Track.class)
 *         .select("composer", Aggregate.sum(Track::getMilliseconds) + " as total")
 *         .groupBy("composer")
 *         .maps();
 * }</pre>
 */
public final class Aggregate {

    private Aggregate() {}

    /** Returns the aggregate for the number of rows. */
    public static String count() {
        return "count(*)";
    }

    /** Returns the aggregate for the number of values that are not null. */
    public static <T> String count(PropertyReference<T, ?> property) {
        return of("count(", property);
    }

    /** Returns the aggregate for the number of different values. */
    public static <T> String countDistinct(PropertyReference<T, ?> property) {
        return of("count(distinct ", property);
    }

    /** Returns the aggregate for the sum. */
    public static <T> String sum(PropertyReference<T, ? extends Number> property) {
        return of("sum(", property);
    }

    /** Returns the aggregate for the mean. */
    public static <T> String avg(PropertyReference<T, ? extends Number> property) {
        return of("avg(", property);
    }

    /** Returns the aggregate for the least value. */
    public static <T> String min(PropertyReference<T, ?> property) {
        return of("min(", property);
    }

    /** Returns the aggregate for the greatest value. */
    public static <T> String max(PropertyReference<T, ?> property) {
        return of("max(", property);
    }

    private static String of(String opening, PropertyReference<?, ?> property) {
        return opening + Getters.propertyName(property) + ")";
    }
}
