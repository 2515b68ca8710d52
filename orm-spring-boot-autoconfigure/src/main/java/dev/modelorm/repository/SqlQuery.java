package dev.modelorm.repository;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.data.annotation.QueryAnnotation;

/**
 * Gives a repository's method a whole statement, whose rows become models, projections or values. Tenants, soft delete
 * and global scopes do not apply.
 */
@Documented
@QueryAnnotation
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
public @interface SqlQuery {

    /** SQL that gives rows, with {@code :name} for each parameter. */
    String value();

    /** Must be true in a repository of a tenant's model, to say that the statement itself keeps tenants apart. */
    boolean unguarded() default false;
}
