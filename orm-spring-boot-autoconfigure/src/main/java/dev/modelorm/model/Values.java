package dev.modelorm.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Stores a {@code Set}, {@code List} or {@code Map} of plain or {@link Embedded} values in a table of their own, a row for
 * each. It loads on first use. The default names are those of JPA's element collections.
 *
 * <pre>{@code
 * @Values
 * Set<String> tags = new LinkedHashSet<>();   // article_tags(article_id, tags)
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Values {

    /** The table's name. By default the model's and the field's. */
    String table() default "";

    /** The column that holds the model's key; for a composite key, the names with commas between. */
    String ownerColumn() default "";

    /** The column of a plain value, by default the field's name; for an embedded one, the names with commas between. */
    String column() default "";

    /** The column of a map's key or a list's position. By default the field's name with {@code _key} or {@code _order}. */
    String keyColumn() default "";
}
