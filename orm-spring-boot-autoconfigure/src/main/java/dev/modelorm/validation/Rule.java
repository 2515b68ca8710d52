package dev.modelorm.validation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Checks a field with a named rule: {@code required}, {@code email}, {@code integer}, {@code minLength}, {@code maxLength}, or a {@link ValidationRule} bean. */
@Documented
@Repeatable(Rule.List.class)
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Rule {
    /** The rule's name. */
    String value();

    /** The rule's parameters. */
    String[] args() default {};

    /** The message, in place of the rule's own. {@code {0}} stands for the first parameter. */
    String message() default "";

    /** Holds repeated annotations. */
    @Documented
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.FIELD)
    @interface List {
        /** The rules. */
        Rule[] value();
    }
}
