package dev.modelorm.repository;

import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.query.Query;
import org.springframework.data.repository.ListCrudRepository;
import org.springframework.data.repository.ListPagingAndSortingRepository;
import org.springframework.data.repository.NoRepositoryBean;

/**
 * A Spring Data repository for a model. Inject {@code ModelRepository<Album, Integer>} as it is, or extend it with
 * default methods and derived queries. For a composite key, {@code ID} is {@link Key}. It is thread-safe.
 *
 * <pre>{@code
 * interface Albums extends ModelRepository<Album, Integer> {
 *     List<Album> findByTitleStartingWith(String prefix);
 * }
 * }</pre>
 *
 * <p>Its methods save and delete as {@link Model#save()} and {@link Model#delete()} do, with hooks, events and soft
 * delete, and throw the same exceptions.
 */
@NoRepositoryBean
public interface ModelRepository<T extends Model, ID>
        extends ListCrudRepository<T, ID>, ListPagingAndSortingRepository<T, ID> {

    /** Starts a query over the rows that are not deleted. */
    Query<T> query();
}
