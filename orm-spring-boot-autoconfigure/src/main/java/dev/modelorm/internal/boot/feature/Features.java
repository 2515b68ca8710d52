package dev.modelorm.internal.boot.feature;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.boot.settings.Setting;
import dev.modelorm.internal.support.Names;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.ClassUtils;

/** What the auto-configurations of the optional features share. */
public final class Features {
    private Features() {}

    /** Binds a record, and refuses a key that is none of its components. */
    public static <T extends Record> T bind(Environment environment, String prefix, Class<T> type) {
        ConfigurationPropertyName root = ConfigurationPropertyName.of(prefix);
        List<String> keys = Stream.of(type.getRecordComponents())
                .map(component -> DataObjectPropertyName.toDashedForm(component.getName()))
                .toList();
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            // Others set variables too: a Kubernetes service called orm-web brings ORM_WEB_PORT.
            if (source instanceof IterableConfigurationPropertySource listed
                    && !(source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource)) {
                listed.stream()
                        .filter(root::isAncestorOf)
                        .forEach(name -> check(requireNonNull(listed.getConfigurationProperty(name)), root, keys));
            }
        }
        return Binder.get(environment).bindOrCreate(prefix, type);
    }

    private static void check(ConfigurationProperty property, ConfigurationPropertyName root, List<String> keys) {
        ConfigurationPropertyName name = property.getName();
        String key = IntStream.range(root.getNumberOfElements(), name.getNumberOfElements())
                .filter(i -> !name.isNumericIndex(i))
                .mapToObj(i -> name.getElement(i, Form.ORIGINAL))
                .collect(Collectors.joining("."));
        if (keys.stream().map(Names::uniform).noneMatch(Names.uniform(key)::equals)) {
            throw new Setting(name.toString(), "", String.valueOf(property.getOrigin()))
                    .invalid("is not a known setting", Names.suggestion(key, keys) + " Correct the key, or remove it.");
        }
    }

    /**
     * Registers a class by its name, so that it need not be public. The constructor gets the arguments first, and beans
     * for the rest.
     */
    static void register(BeanDefinitionRegistry registry, String bean, String className, Object... arguments) {
        RootBeanDefinition definition = new RootBeanDefinition(load(className));
        definition.setAutowireMode(AbstractBeanDefinition.AUTOWIRE_CONSTRUCTOR);
        for (int i = 0; i < arguments.length; i++) {
            definition.getConstructorArgumentValues().addIndexedArgumentValue(i, arguments[i]);
        }
        registry.registerBeanDefinition(bean, definition);
    }

    public static Class<?> load(String className) {
        return ClassUtils.resolveClassName(className, Features.class.getClassLoader());
    }
}
