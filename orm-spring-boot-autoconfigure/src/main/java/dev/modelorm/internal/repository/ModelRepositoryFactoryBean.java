package dev.modelorm.internal.repository;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.manager.Orm;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.core.support.RepositoryFactoryBeanSupport;
import org.springframework.data.repository.core.support.RepositoryFactorySupport;

/** The bean behind one repository interface. */
public final class ModelRepositoryFactoryBean<R extends Repository<T, ID>, T, ID>
        extends RepositoryFactoryBeanSupport<R, T, ID> {

    private @Nullable Orm orm;

    public ModelRepositoryFactoryBean(Class<? extends R> repositoryInterface) {
        super(repositoryInterface);
    }

    public void setOrm(Orm orm) {
        this.orm = orm;
    }

    @Override
    protected RepositoryFactorySupport createRepositoryFactory() {
        return new ModelRepositoryFactory(requireNonNull(orm));
    }
}
