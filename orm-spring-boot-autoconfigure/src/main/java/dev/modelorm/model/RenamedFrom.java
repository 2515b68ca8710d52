package dev.modelorm.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes the {@code diff} command rename a table or a column, where it would otherwise add an empty one. Nothing else
 * renames, and {@code orm.schema} creates no table beside its former self. Remove it once every database is migrated.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD})
public @interface RenamedFrom {

    /**
     * The former name of the table or column; for several columns, the names with commas between. On an {@link Embedded}
     * value it may be the former prefix, and on {@link Values} or a {@link ManyToMany} it is the former table.
     */
    String value();
}
