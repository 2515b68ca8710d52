package dev.modelorm.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Says where a model is stored. Subclasses inherit it, and may override single attributes. */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Table {

    /** The table's name, used as written, such as {@code "music.album"}. By default it comes from the class's name. */
    String name() default "";

    /** The name of a database under {@code orm.databases}. */
    String database() default "default";

    /** Whether the model refuses every write. */
    boolean readOnly() default false;
}
