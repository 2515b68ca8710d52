package dev.modelorm.validation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Says when an invalid model throws {@link ModelValidationException}. Without this annotation, on save. */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ThrowOnInvalid {
    /** The occasion. */
    When value();

    /** The occasions to throw. */
    enum When {
        /** On save, with all errors at once. */
        ON_SAVE,
        /** Already on {@code set} and {@code fill}, which then change nothing; and on save. */
        ON_SET,
        /** Never: the save goes ahead, and the model keeps its errors. */
        NEVER
    }
}
