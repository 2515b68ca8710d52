package dev.modelorm.internal.boot.feature;

import dev.modelorm.internal.boot.settings.InvalidSettingException;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/** Registers the beans of {@code dev.modelorm.web}. */
public final class WebRegistrar implements ImportBeanDefinitionRegistrar {
    private final Environment environment;

    WebRegistrar(Environment environment) {
        this.environment = environment;
    }

    public static OrmWebProperties read(Environment environment) {
        OrmWebProperties properties = Features.bind(environment, OrmWebProperties.PREFIX, OrmWebProperties.class);
        if (properties.pageSize() < 1 || properties.pageSize() > properties.maxPageSize()) {
            throw new InvalidSettingException(
                    "orm.web.page-size is " + properties.pageSize() + ", and orm.web.max-page-size is "
                            + properties.maxPageSize() + ".",
                    "Make the page size at least 1, and no more than the maximum.");
        }
        return properties;
    }

    @Override
    public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
        OrmWebProperties properties = read(environment);
        Features.register(
                registry,
                "ormListEndpoints",
                "dev.modelorm.web.DefaultListEndpoints",
                properties.pageSize(),
                properties.maxPageSize());
        // An application without a JSON mapper can start, as long as it has no list endpoint.
        registry.getBeanDefinition("ormListEndpoints").setLazyInit(true);
        // A test slice may bring its own.
        registry.getBeanDefinition("ormListEndpoints").setFallback(true);
        if (properties.problemDetails()) {
            Features.register(registry, "ormProblemResolver", "dev.modelorm.web.ProblemResolver");
        }
    }
}
