package dev.modelorm.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Takes a key from a {@link KeyGenerator}, when it is null. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface GeneratedBy {

    /** The bean of this class is used, or else a new instance. */
    Class<? extends KeyGenerator<?>> value();
}
