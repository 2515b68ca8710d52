package dev.modelorm.autoconfigure;

import dev.modelorm.internal.boot.mvc.MvcConfiguration;
import dev.modelorm.internal.boot.settings.CoreSettings;
import dev.modelorm.internal.json.ModelModule;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import tools.jackson.databind.JacksonModule;

/** What of the library a test slice without databases needs, such as {@code @WebMvcTest} or {@code @JsonTest}. */
@AutoConfiguration(after = OrmAutoConfiguration.class)
@ConditionalOnMissingBean(CoreSettings.class)
@Import(MvcConfiguration.class)
final class SliceConfiguration {

    @Bean
    @ConditionalOnMissingBean(name = "ormJacksonModule")
    JacksonModule ormJacksonModule() {
        return new ModelModule();
    }
}
