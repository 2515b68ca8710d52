package dev.modelorm.repository;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.data.annotation.QueryAnnotation;

/**
 * Gives a repository's method a condition in SQL, in place of those in its name. The name still says whether it finds,
 * counts, tests or deletes, and in which order. Tenants, soft delete and global scopes apply.
 */
@Documented
@QueryAnnotation
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
public @interface Where {

    /** A condition on the model's columns, with {@code :name} for each parameter. */
    String value();
}
