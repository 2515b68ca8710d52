package dev.modelorm.repository;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.data.annotation.QueryAnnotation;

/**
 * Gives a repository's method a whole statement that writes. The method returns nothing, the number of rows, or whether
 * there were any. No filter, hook, stamp, version or event applies. Models in the current scope are read again when
 * they are next asked for.
 */
@Documented
@QueryAnnotation
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
public @interface SqlUpdate {

    /** SQL with {@code :name} for each parameter. */
    String value();

    /** Must be true in a repository of a tenant's model, to say that the statement itself keeps tenants apart. */
    boolean unguarded() default false;
}
