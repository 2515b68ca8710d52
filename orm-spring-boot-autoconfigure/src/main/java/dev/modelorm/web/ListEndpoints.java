package dev.modelorm.web;

import dev.modelorm.model.Model;

/**
 * Creates {@link ListEndpoint}s. Inject it into a controller. It is thread-safe, and not meant to be implemented by
 * applications.
 *
 * <pre>{@code
 * ListEndpoint<Album> albums = endpoints.of(Album.class, "id", "title").sortable("title");
 * }</pre>
 */
public interface ListEndpoints {
    /**
     * Returns an endpoint that shows these properties of a model and no others, and offers only {@code fields},
     * {@code page} and {@code per_page}.
     *
     * @throws IllegalArgumentException if there is no field, or one is not a property in the model's JSON
     */
    <T extends Model> ListEndpoint<T> of(Class<T> type, String... fields);
}
