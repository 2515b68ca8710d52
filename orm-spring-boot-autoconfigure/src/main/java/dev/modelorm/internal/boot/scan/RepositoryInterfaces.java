package dev.modelorm.internal.boot.scan;

import dev.modelorm.internal.boot.context.BeanNames;
import dev.modelorm.internal.repository.ModelRepositoryFactoryBean;
import dev.modelorm.model.Model;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Set;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.data.repository.config.AnnotationRepositoryConfigurationSource;
import org.springframework.data.repository.config.RepositoryConfigurationDelegate;
import org.springframework.data.repository.config.RepositoryConfigurationExtensionSupport;
import org.springframework.data.repository.config.RepositoryConfigurationSource;
import org.springframework.data.repository.core.RepositoryMetadata;
import org.springframework.data.util.Streamable;

/** Registers the application's repository interfaces through Spring Data, leaving those of other stores alone. */
final class RepositoryInterfaces {

    private RepositoryInterfaces() {}

    static void register(
            Set<String> packages, BeanDefinitionRegistry registry, Environment environment, ResourceLoader resources) {
        AnnotationRepositoryConfigurationSource source =
                new AnnotationRepositoryConfigurationSource(
                        AnnotationMetadata.introspect(Defaults.class),
                        Options.class,
                        resources,
                        environment,
                        registry,
                        null) {
                    @Override
                    public Streamable<String> getBasePackages() {
                        return Streamable.of(packages);
                    }
                };
        new RepositoryConfigurationDelegate(source, resources, environment)
                .registerRepositoriesIn(registry, new Extension());
    }

    /** Spring Data reads a store's options from an annotation of this shape. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface Options {
        String[] value() default {};

        String[] basePackages() default {};

        Class<?>[] basePackageClasses() default {};

        Filter[] includeFilters() default {};

        Filter[] excludeFilters() default {};

        String repositoryImplementationPostfix() default "Impl";

        String namedQueriesLocation() default "";

        Class<?> repositoryFactoryBeanClass() default ModelRepositoryFactoryBean.class;

        boolean considerNestedRepositories() default true;
    }

    @Options
    private static final class Defaults {}

    private static final class Extension extends RepositoryConfigurationExtensionSupport {

        @Override
        public String getModuleName() {
            return "Model ORM";
        }

        @Override
        public String getModuleIdentifier() {
            return "orm";
        }

        @Override
        @SuppressWarnings("deprecation") // still abstract
        protected String getModulePrefix() {
            return getModuleIdentifier();
        }

        @Override
        public String getRepositoryFactoryBeanClassName() {
            return ModelRepositoryFactoryBean.class.getName();
        }

        @Override
        public void postProcess(BeanDefinitionBuilder builder, RepositoryConfigurationSource source) {
            builder.addPropertyReference("orm", BeanNames.ORM);
        }

        @Override
        protected boolean isStrictRepositoryCandidate(RepositoryMetadata metadata) {
            return useRepositoryConfiguration(metadata);
        }

        @Override
        protected boolean useRepositoryConfiguration(RepositoryMetadata metadata) {
            return Model.class.isAssignableFrom(metadata.getDomainType()) && !metadata.isReactiveRepository();
        }
    }
}
