package dev.modelorm.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a {@code List}, {@code Set} or {@code Collection} of the models whose {@link Ref} points at this one. It loads on first use. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface HasMany {
    /** The child's {@link Ref} to this model, if it has several. */
    String by() default "";

    /** Properties to order by, such as {@code "disc, number desc"}. The key settles ties. */
    String orderBy() default "";

    /** Whether deleting this model deletes its children. A soft delete spares children that could not come back. */
    boolean cascadeDelete() default false;

    /** Whether a save deletes a child that was taken out, unless it has moved to another parent. Implies {@link #cascadeDelete}. */
    boolean deleteOrphans() default false;
}
