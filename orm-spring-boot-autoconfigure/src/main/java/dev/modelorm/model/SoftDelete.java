package dev.modelorm.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes deleting mark the row in this field instead of removing it. A NULL counts as not deleted. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface SoftDelete {

    /** How the field marks a deleted row. */
    Mode value() default Mode.DELETED;

    /** The ways to mark a deleted row. */
    enum Mode {
        /** A boolean or integer that goes from 0 to 1. */
        DELETED,
        /** A boolean or integer that goes from 1 to 0. */
        ACTIVE,
        /** A time, or epoch seconds, that goes from null to the moment of deletion. */
        STAMP
    }
}
