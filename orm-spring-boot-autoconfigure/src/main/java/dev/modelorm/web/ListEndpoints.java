package dev.modelorm.web;

import dev.modelorm.model.Model;

/** Starts {@link ListEndpoint}s. Inject it; it is thread-safe, and not meant to be implemented by applications. */
public interface ListEndpoints {
    /**
     * An endpoint that shows these properties of a model and no others, and offers only {@code fields}, {@code page}
     * and {@code per_page}.
     *
     * @throws IllegalArgumentException if there is no field, or one is not a property in the model's JSON
     */
    <T extends Model> ListEndpoint<T> of(Class<T> type, String... fields);
}
