package dev.modelorm.internal.boot.context;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.internal.validation.NamedRules;
import dev.modelorm.internal.write.Notifier;
import dev.modelorm.model.ColumnConverter;
import dev.modelorm.model.Model;
import dev.modelorm.query.GlobalScope;
import dev.modelorm.tenant.ShardResolver;
import dev.modelorm.tenant.TenantResolver;
import dev.modelorm.validation.ValidationRule;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorFactory;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.data.domain.AuditorAware;

/** Finds among the application's beans what the library can use. */
public final class ContextServices implements Orm.Services {

    private final ConfigurableListableBeanFactory beans;
    private final ApplicationContext context;

    public ContextServices(ConfigurableApplicationContext context) {
        this.context = context;
        this.beans = context.getBeanFactory();
    }

    @Override
    public Clock clock() {
        return beans.getBeanProvider(Clock.class).getIfAvailable(Clock::systemUTC);
    }

    @Override
    public Optional<?> validator() {
        return bean(Validator.class).map(validator -> {
            try {
                return validator instanceof ValidatorFactory ? validator : validator.unwrap(ValidatorFactory.class);
            } catch (ValidationException e) {
                return validator;
            }
        });
    }

    @Override
    public Optional<TenantResolver> tenants() {
        return bean(TenantResolver.class);
    }

    @Override
    public Optional<ShardResolver> shards() {
        return bean(ShardResolver.class);
    }

    @Override
    public Optional<AuditorAware<?>> auditors() {
        return bean(AuditorAware.class).map(auditors -> (AuditorAware<?>) auditors);
    }

    @Override
    public List<GlobalScope<?>> globalScopes(Class<? extends Model> model) {
        return names(GlobalScope.class)
                .filter(name -> declaredType(name, GlobalScope.class)
                        .getGeneric(0)
                        .toClass()
                        .isAssignableFrom(model))
                .<GlobalScope<?>>map(name -> (GlobalScope<?>) beans.getBean(name))
                .toList();
    }

    @Override
    public NamedRules rules() {
        return new NamedRules(names(ValidationRule.class)
                .collect(Collectors.toMap(
                        name -> name, name -> Memo.of(() -> beans.getBean(name, ValidationRule.class)))));
    }

    @Override
    public TypeCatalog types() {
        return new TypeCatalog(
                names(ColumnConverter.class)
                        .map(name -> new TypeCatalog.ConverterBean(
                                name, declaredType(name, ColumnConverter.class), () -> beans.getBean(name)))
                        .toList(),
                type -> bean(type).map(Object.class::cast).orElseGet(() -> beans.createBean(type)));
    }

    @Override
    public Notifier.Audience audience() {
        return new ContextAudience(context);
    }

    private <T> Optional<T> bean(Class<T> type) {
        return Optional.ofNullable(beans.getBeanProvider(type).getIfAvailable());
    }

    private Stream<String> names(Class<?> type) {
        return BeanNames.ofType(beans, type).stream().filter(name -> !ScopedProxyUtils.isScopedTarget(name));
    }

    /** A lambda has lost its type arguments, which only its bean method still declares. */
    private ResolvableType declaredType(String name, Class<?> generic) {
        String definition = beans.containsBeanDefinition(ScopedProxyUtils.getTargetBeanName(name))
                ? ScopedProxyUtils.getTargetBeanName(name)
                : name;
        return Stream.of(
                        beans.containsBeanDefinition(definition)
                                ? beans.getMergedBeanDefinition(definition).getResolvableType()
                                : ResolvableType.NONE,
                        ResolvableType.forClass(beans.getType(definition)))
                .map(type -> type.as(generic))
                .filter(type -> type.resolve() != null && !type.hasUnresolvableGenerics())
                .findFirst()
                .orElseThrow(() -> new InvalidModelException(
                        "The bean '" + name + "' does not say which type it is a " + generic.getSimpleName()
                                + " for. Declare it with its type arguments, in its class or its @Bean method."));
    }
}
