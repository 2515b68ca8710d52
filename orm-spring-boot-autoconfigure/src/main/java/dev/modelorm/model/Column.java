package dev.modelorm.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes a field's column. All but the name and {@link #updatable} matter only to created tables and to the schema diff. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Column {
    /** The column's name, used as written; for a {@link Ref} to a composite key or an {@link Embedded} value, the names with commas between. */
    String name() default "";

    /** The most characters or bytes. By default that of {@code @Size}, else 255 for text and no limit for bytes. */
    int length() default 0;

    /** The digits of a decimal. By default 38. */
    int precision() default 0;

    /** The digits after the point. By default 10, or 0 where a precision is given. */
    int scale() default -1;

    /** SQL in place of the column's type and nullability, such as {@code "text default 'new' not null"}. */
    String definition() default "";

    /** With false, only an insert writes the column, and saving a change to it throws. */
    boolean updatable() default true;
}
