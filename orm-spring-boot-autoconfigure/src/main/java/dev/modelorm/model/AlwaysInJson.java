package dev.modelorm.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes JSON and {@link Model#toMap} show this relation's models even if no query asked for them. They are loaded when
 * the JSON is written, for all models of the same query at once.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface AlwaysInJson {}
