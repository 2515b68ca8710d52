package dev.modelorm.repository;

import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.query.Query;
import org.springframework.data.repository.ListCrudRepository;
import org.springframework.data.repository.ListPagingAndSortingRepository;
import org.springframework.data.repository.NoRepositoryBean;

/**
 * A Spring Data repository for a model. Inject {@code ModelRepository<Album, Integer>} as it is, or extend it with
 * default methods and derived queries. {@code ID} is {@link Key} for a composite key. Thread-safe.
 *
 * <p>Its deletes are those of the model: soft where the model is, with hooks and events.
 */
@NoRepositoryBean
public interface ModelRepository<T extends Model, ID>
        extends ListCrudRepository<T, ID>, ListPagingAndSortingRepository<T, ID> {

    /** Starts a query over the rows that are not deleted. */
    Query<T> query();
}
