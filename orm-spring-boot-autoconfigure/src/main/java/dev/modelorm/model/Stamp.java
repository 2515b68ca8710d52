package dev.modelorm.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.time.Clock;

/** Fills a field from the application's {@link Clock}. The field's type gives date, time or both; an {@code Integer} or {@code Long} holds epoch seconds. A value set by hand is kept. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Stamp {

    /** When the field is filled. */
    On value() default On.SAVE;

    /** The occasions for a stamp. */
    enum On {
        /** On insert. */
        CREATE,
        /** On insert and on every update. */
        SAVE,
        /** By the database's own default or trigger; the library reads it back after every write. */
        DATABASE
    }
}
