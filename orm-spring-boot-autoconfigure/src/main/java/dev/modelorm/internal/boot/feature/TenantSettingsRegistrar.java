package dev.modelorm.internal.boot.feature;

import dev.modelorm.internal.boot.context.BeanNames;
import dev.modelorm.internal.boot.mvc.MvcConfiguration;
import dev.modelorm.internal.boot.settings.InvalidSettingException;
import dev.modelorm.settings.SettingsForm;
import java.util.List;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;

/** Registers the beans of {@code dev.modelorm.settings}. */
public final class TenantSettingsRegistrar implements ImportBeanDefinitionRegistrar {
    private final ListableBeanFactory beans;
    private final Environment environment;

    TenantSettingsRegistrar(BeanFactory beans, Environment environment) {
        this.beans = (ListableBeanFactory) beans;
        this.environment = environment;
    }

    @Override
    public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
        TenantSettingsProperties properties =
                Features.bind(environment, TenantSettingsProperties.PREFIX, TenantSettingsProperties.class);
        if (!properties.perTenant() && !properties.tenantProperties().isEmpty()) {
            throw new InvalidSettingException(
                    "orm.settings.tenant-properties is set, but orm.settings.per-tenant is false.",
                    "Remove one of them.");
        }
        List<String> forms = BeanNames.ofType(beans, SettingsForm.class).stream()
                .filter(name -> !ScopedProxyUtils.isScopedTarget(name))
                .toList();
        if (forms.size() > 1) {
            throw new InvalidSettingException("There are several SettingsForm beans: " + forms + ".", "Keep one.");
        }
        if (forms.isEmpty() && properties.routes()) {
            throw new InvalidSettingException(
                    "orm.settings.routes is true, but there is no settings form.",
                    "Declare a SettingsForm bean, or remove the setting.");
        }
        if (forms.isEmpty()) {
            return;
        }
        Features.register(
                registry,
                "ormTenantSettings",
                "dev.modelorm.settings.DefaultSettings",
                properties.perTenant(),
                properties.tenantProperties());
        if (properties.routes()
                && ClassUtils.isPresent(MvcConfiguration.DISPATCHER, getClass().getClassLoader())) {
            Features.register(registry, "ormSettingsController", "dev.modelorm.settings.SettingsController");
        }
    }
}
