package dev.modelorm.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Numbers a key from a database sequence, when it is null. MySQL and SQLite have none, so there it stops start-up.
 *
 * <pre>{@code
 * @Sequence(name = "order_seq", blockSize = 50)
 * Long id;
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Sequence {

    /** The sequence's name, used as written. It may have a schema. */
    String name();

    /**
     * How many keys one value of the sequence stands for: itself and those before it, as with Hibernate's pooled
     * optimizer. The sequence must rise by at least as much.
     */
    int blockSize() default 1;
}
