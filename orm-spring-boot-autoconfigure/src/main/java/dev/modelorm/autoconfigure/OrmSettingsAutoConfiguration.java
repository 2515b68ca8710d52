package dev.modelorm.autoconfigure;

import dev.modelorm.ModelManager;
import dev.modelorm.internal.boot.feature.Features;
import dev.modelorm.internal.boot.feature.TenantSettingsRegistrar;
import dev.modelorm.internal.boot.scan.ScannedModels;
import dev.modelorm.model.Model;
import dev.modelorm.settings.SettingsForm;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** Sets up tenants' settings if there is a {@link SettingsForm}. An application only ever names this class to exclude it. */
@AutoConfiguration(after = OrmAutoConfiguration.class)
@ConditionalOnBean(ModelManager.class)
@Import(TenantSettingsRegistrar.class)
public final class OrmSettingsAutoConfiguration {
    OrmSettingsAutoConfiguration() {}

    /** Lets {@code orm.schema} and {@code Schemas} see the table, which no scan of the application finds. */
    @Bean
    @ConditionalOnBean(SettingsForm.class)
    static BeanPostProcessor ormSettingsTable() {
        Class<? extends Model> stored =
                Features.load("dev.modelorm.settings.StoredSettings").asSubclass(Model.class);
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                return bean instanceof ScannedModels scanned
                        ? new ScannedModels(Stream.concat(scanned.classes().stream(), Stream.of(stored))
                                .distinct()
                                .toList())
                        : bean;
            }
        };
    }
}
