package dev.modelorm.internal.repository;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.manager.DefaultModelManager;
import dev.modelorm.internal.manager.Orm;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.core.support.RepositoryFactoryBeanSupport;
import org.springframework.data.repository.core.support.RepositoryFactorySupport;

/** The bean behind one repository interface. */
public final class ModelRepositoryFactoryBean<R extends Repository<T, ID>, T, ID>
        extends RepositoryFactoryBeanSupport<R, T, ID> {

    private @Nullable BeanFactory beans;

    public ModelRepositoryFactoryBean(Class<? extends R> repositoryInterface) {
        super(repositoryInterface);
    }

    @Override
    public void setBeanFactory(BeanFactory beanFactory) {
        super.setBeanFactory(beanFactory);
        this.beans = beanFactory;
    }

    @Override
    protected RepositoryFactorySupport createRepositoryFactory() {
        return new ModelRepositoryFactory(
                new DefaultModelManager(requireNonNull(beans).getBean(Orm.class)));
    }
}
