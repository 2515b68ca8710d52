package dev.modelorm.internal.repository;

import dev.modelorm.internal.manager.DefaultModelManager;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.manager.RepositoryAccess;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.model.Model;
import dev.modelorm.repository.SqlQuery;
import dev.modelorm.repository.SqlUpdate;
import dev.modelorm.repository.Where;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.data.repository.core.EntityInformation;
import org.springframework.data.repository.core.RepositoryInformation;
import org.springframework.data.repository.core.RepositoryMetadata;
import org.springframework.data.repository.core.support.RepositoryFactorySupport;
import org.springframework.data.repository.query.DefaultParameters;
import org.springframework.data.repository.query.QueryLookupStrategy;
import org.springframework.data.repository.query.QueryMethod;
import org.springframework.data.repository.query.RepositoryQuery;
import org.springframework.data.repository.query.ValueExpressionDelegate;
import org.springframework.scheduling.config.TaskManagementConfigUtils;

/** Builds the proxies behind repository interfaces. */
public final class ModelRepositoryFactory extends RepositoryFactorySupport {

    private final Orm orm;
    private @Nullable BeanFactory beans;

    public ModelRepositoryFactory(Orm orm) {
        this.orm = orm;
        addRepositoryProxyPostProcessor(
                (proxy, information) -> RepositoryTransactions.addTo(proxy, information, context(information), beans));
    }

    @Override
    public void setBeanFactory(BeanFactory beanFactory) {
        super.setBeanFactory(beanFactory);
        this.beans = beanFactory;
    }

    @Override
    public EntityInformation<?, ?> getEntityInformation(RepositoryMetadata metadata) {
        return information(modelOf(metadata), metadata.getIdType());
    }

    @Override
    protected Object getTargetRepository(RepositoryInformation information) {
        InterfaceCheck.check(information);
        return SimpleModelRepository.of(context(information), modelOf(information));
    }

    @Override
    protected Class<?> getRepositoryBaseClass(RepositoryMetadata metadata) {
        return SimpleModelRepository.class;
    }

    @Override
    protected Optional<QueryLookupStrategy> getQueryLookupStrategy(
            QueryLookupStrategy.@Nullable Key key, ValueExpressionDelegate expressions) {
        return Optional.of((method, metadata, projections, namedQueries) -> query(new RepositoryMethod(
                context(metadata),
                method,
                metadata.getRepositoryInterface(),
                new QueryMethod(method, metadata, projections, DefaultParameters::new))));
    }

    private static RepositoryQuery query(RepositoryMethod method) {
        SqlQuery query = method.annotation(SqlQuery.class);
        SqlUpdate update = method.annotation(SqlUpdate.class);
        RepositoryMethod.refuse(
                Stream.of(query, update, method.annotation(Where.class))
                                .filter(Objects::nonNull)
                                .count()
                        > 1,
                "It has more than one of @Where, @SqlQuery and @SqlUpdate. Keep one.");
        return query != null
                ? new SqlQueryMethod(method, query)
                : update != null ? new SqlUpdateMethod(method, update) : new DerivedQuery(method);
    }

    private RepositoryContext context(RepositoryMetadata metadata) {
        RepositoryAccess access = new RepositoryAccess(orm);
        return new RepositoryContext(
                access,
                new DefaultModelManager(orm),
                modelOf(metadata),
                access.projector().with(beans),
                getEnvironment().getProperty("orm.schema", "").strip().equalsIgnoreCase("validate"),
                beans != null && beans.containsBean(TaskManagementConfigUtils.ASYNC_ANNOTATION_PROCESSOR_BEAN_NAME));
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
