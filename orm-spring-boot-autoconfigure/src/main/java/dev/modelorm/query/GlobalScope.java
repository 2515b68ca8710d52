package dev.modelorm.query;

import dev.modelorm.model.Model;

/**
 * A bean whose condition applies to every query, join, relation and bulk write of a model and its subclasses, until
 * {@link Query#unscoped()} lifts it. It is asked for each statement, from any thread.
 */
@FunctionalInterface
public interface GlobalScope<T extends Model> {

    /** What visible rows satisfy. */
    Condition<? super T> condition();
}
