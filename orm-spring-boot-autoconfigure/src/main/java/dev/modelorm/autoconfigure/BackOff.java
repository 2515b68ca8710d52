package dev.modelorm.autoconfigure;

import dev.modelorm.internal.boot.context.BeanNames;
import dev.modelorm.repository.ModelRepository;
import dev.modelorm.settings.SettingsForm;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Takes the library out of an application that has neither a database nor a model. A condition could not: the library
 * is configured before the application's {@code DataSource} is.
 */
final class BackOff implements BeanDefinitionRegistryPostProcessor {

    private static final List<String> NEED_A_DATABASE =
            List.of(BeanNames.ORM, "ormMigrations", "ormSchemas", "ormEndpoint");

    private final ConfigurableApplicationContext context;

    BackOff(ConfigurableApplicationContext context) {
        this.context = context;
    }

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        if (Stream.of(DataSource.class, ModelRepository.class, SettingsForm.class)
                .anyMatch(this::hasBean)) {
            return;
        }
        NEED_A_DATABASE.stream().filter(registry::containsBeanDefinition).forEach(registry::removeBeanDefinition);
        if (registry.containsBeanDefinition("modelManager")
                && OrmAutoConfiguration.class
                        .getName()
                        .equals(registry.getBeanDefinition("modelManager").getFactoryBeanName())) {
            registry.removeBeanDefinition("modelManager");
        }
    }

    private boolean hasBean(Class<?> type) {
        return BeanFactoryUtils.beanNamesForTypeIncludingAncestors(
                                context.getBeanFactory(),
                                type,
                                /* includeNonSingletons= */ true,
                                /* allowEagerInit= */ false)
                        .length
                > 0;
    }
}
