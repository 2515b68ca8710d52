package dev.modelorm.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.dao.OptimisticLockingFailureException;

/**
 * Marks a counter that starts at 0 and that each write raises, so that saving a model that is no longer up to date
 * throws {@link OptimisticLockingFailureException}. If you set the version yourself, the row must still have that
 * version.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Version {}
