package dev.modelorm.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a {@code List}, {@code Set} or {@code Collection} of models that a link table ties to this one. It loads on first use. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface ManyToMany {
    /** The link table. By default the two classes' names, in either order, as in {@code playlist_track}. */
    String table() default "";

    /** The link table's column for this model. By default as in {@code playlist_id}. */
    String column() default "";

    /** The link table's column for the other model. By default as in {@code track_id}. */
    String targetColumn() default "";

    /** Properties to order by, such as {@code "disc, number desc"}. The key settles ties. */
    String orderBy() default "";
}
