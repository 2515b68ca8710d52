package dev.modelorm.repository;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.data.annotation.QueryAnnotation;

/**
 * Makes a repository's method lock the rows that it reads until the transaction ends. Called outside a transaction, the
 * method throws {@link InvalidDataAccessApiUsageException}.
 */
@Documented
@QueryAnnotation
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
public @interface ForUpdate {}
