package dev.modelorm.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Stores a record or a class in several columns of its model's table, one for each of its fields. It is null where all
 * of them are NULL. {@code address.city} names a part wherever a name is asked for.
 *
 * <pre>{@code
 * @Embedded
 * Address address;   // the columns address_street and address_city
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Embedded {

    /** Stands for the field's own name. */
    String FIELD_NAME = "*";

    /**
     * What each column's name starts with; empty for nothing. In snake case an underscore follows it. For names with no
     * common start, list them all in {@code @Column(name)}.
     */
    String prefix() default FIELD_NAME;
}
