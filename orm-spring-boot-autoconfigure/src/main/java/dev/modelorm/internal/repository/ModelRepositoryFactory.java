package dev.modelorm.internal.repository;

import dev.modelorm.internal.manager.DefaultModelManager;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.model.Model;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.core.EntityInformation;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.data.repository.core.RepositoryMetadata;
import org.springframework.data.repository.core.support.RepositoryFactorySupport;
import org.springframework.data.repository.query.DefaultParameters;
import org.springframework.data.repository.query.QueryLookupStrategy;
import org.springframework.data.repository.query.QueryMethod;
import org.springframework.data.repository.query.ValueExpressionDelegate;

/** Builds the proxies behind repository interfaces. */
public final class ModelRepositoryFactory extends RepositoryFactorySupport {

    private final Orm orm;

    ModelRepositoryFactory(Orm orm) {
        this.orm = orm;
    }

    @Override
    public EntityInformation<?, ?> getEntityInformation(RepositoryMetadata metadata) {
        return information(modelOf(metadata), metadata.getIdType());
    }

    @Override
    protected Object getTargetRepository(RepositoryInformation information) {
        return new SimpleModelRepository<>(orm, modelOf(information));
    }

    @Override
    protected Class<?> getRepositoryBaseClass(RepositoryMetadata metadata) {
        return SimpleModelRepository.class;
    }

    @Override
    protected Optional<QueryLookupStrategy> getQueryLookupStrategy(
            QueryLookupStrategy.@Nullable Key key, ValueExpressionDelegate expressions) {
        return Optional.of((method, metadata, projections, namedQueries) -> new DerivedQuery(
                new DefaultModelManager(orm),
                modelOf(metadata),
                method,
                new QueryMethod(method, metadata, projections, DefaultParameters::new)));
    }

    private static Class<? extends Model> modelOf(RepositoryMetadata metadata) {
        return metadata.getDomainType().asSubclass(Model.class);
    }

    private static <T extends Model, ID> EntityInformation<T, ID> information(Class<T> type, Class<ID> keyType) {
        return new EntityInformation<>() {
            @Override
            public boolean isNew(T model) {
                return ModelState.of(model).isFresh();
            }

            @Override
            public @Nullable ID getId(T model) {
                return keyType.cast(model.primaryKey());
            }

            @Override
            public Class<ID> getIdType() {
                return keyType;
            }

            @Override
            public Class<T> getJavaType() {
                return type;
            }
        };
    }
}
