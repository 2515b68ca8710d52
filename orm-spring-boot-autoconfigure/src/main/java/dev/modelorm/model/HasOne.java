package dev.modelorm.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a {@link Ref} to the one model whose own {@code Ref} points at this one. It has no column here. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface HasOne {
    /** The child's {@link Ref} to this model, if it has several. */
    String by() default "";

    /** Whether deleting this model deletes its children. A soft delete spares children that could not come back. */
    boolean cascadeDelete() default false;

    /** Whether a save deletes a child that was replaced or cleared, unless it has moved to another parent. Implies {@link #cascadeDelete}. */
    boolean deleteOrphans() default false;
}
