package dev.modelorm.internal.boot.scan;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.boot.context.BeanNames;
import dev.modelorm.internal.mapping.ModelFields;
import dev.modelorm.internal.repository.SimpleModelRepository;
import dev.modelorm.model.Model;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.RuntimeBeanReference;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.ResolvableType;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.util.ClassUtils;

/** Finds the application's models, and gives each a repository. */
public final class ModelRegistrar implements ImportBeanDefinitionRegistrar {

    /** Registered by Boot for {@code @EntityScan}. */
    private static final String ENTITY_SCAN = "org.springframework.boot.persistence.autoconfigure.EntityScanPackages";

    private final BeanFactory beans;
    private final Environment environment;
    private final ResourceLoader resources;

    ModelRegistrar(BeanFactory beans, Environment environment, ResourceLoader resources) {
        this.beans = beans;
        this.environment = environment;
        this.resources = resources;
    }

    @Override
    public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
        Set<String> packages = new LinkedHashSet<>(
                AutoConfigurationPackages.has(beans) ? AutoConfigurationPackages.get(beans) : List.of());
        if (registry.containsBeanDefinition(ENTITY_SCAN)) {
            packages.addAll(org.springframework.boot.persistence.autoconfigure.EntityScanPackages.get(beans)
                    .getPackageNames());
        }
        List<Class<? extends Model>> models = scan(packages);
        RootBeanDefinition scanned = new RootBeanDefinition(ScannedModels.class);
        // By name, since code that is generated ahead of time could not see a package-private class.
        scanned.getConstructorArgumentValues()
                .addIndexedArgumentValue(0, models.stream().map(Class::getName).toList());
        registry.registerBeanDefinition("ormScannedModels", scanned);
        models.forEach(model -> registry.registerBeanDefinition(model.getName() + "#repository", repository(model)));
        RepositoryInterfaces.register(packages, registry, environment, resources);
    }

    private List<Class<? extends Model>> scan(Set<String> packages) {
        ClassPathScanningCandidateComponentProvider scanner =
                new ClassPathScanningCandidateComponentProvider(/* useDefaultFilters= */ false, environment);
        scanner.setResourceLoader(resources);
        scanner.addIncludeFilter(new AssignableTypeFilter(Model.class));
        return packages.stream()
                .flatMap(name -> scanner.findCandidateComponents(name).stream())
                .map(candidate -> requireNonNull(candidate.getBeanClassName()))
                .distinct()
                .sorted()
                .<Class<? extends Model>>map(name -> ClassUtils.resolveClassName(name, resources.getClassLoader())
                        .asSubclass(Model.class))
                .toList();
    }

    private static RootBeanDefinition repository(Class<? extends Model> model) {
        RootBeanDefinition definition = new RootBeanDefinition(SimpleModelRepository.class);
        definition.setTargetType(
                ResolvableType.forClassWithGenerics(SimpleModelRepository.class, model, ModelFields.keyClass(model)));
        definition.getConstructorArgumentValues().addIndexedArgumentValue(0, new RuntimeBeanReference(BeanNames.ORM));
        definition.getConstructorArgumentValues().addIndexedArgumentValue(1, model);
        // The application's own interface for this model is one too, and is asked for by its own type.
        definition.setPrimary(true);
        definition.setLazyInit(true);
        return definition;
    }
}
