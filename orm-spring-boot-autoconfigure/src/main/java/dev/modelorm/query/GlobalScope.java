package dev.modelorm.query;

import dev.modelorm.model.Model;

/**
 * Defines a global scope: a condition that applies to every query, join, relation and bulk write of a model and its
 * subclasses, unless {@link Query#unscoped()} lifts it. Declare it as a bean. It is asked for each statement, from any
 * thread.
 *
 * <pre>{@code
 * class TitledAlbums implements GlobalScope<Album> {
 *     public Condition<Album> condition() {
 *         return Condition.that(Album::getTitle).isNotNull();
 *     }
 * }
 * }</pre>
 */
@FunctionalInterface
public interface GlobalScope<T extends Model> {

    /** Returns the condition that visible rows meet. */
    Condition<? super T> condition();
}
