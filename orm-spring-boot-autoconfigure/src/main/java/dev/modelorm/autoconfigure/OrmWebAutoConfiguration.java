package dev.modelorm.autoconfigure;

import dev.modelorm.ModelManager;
import dev.modelorm.internal.boot.feature.WebRegistrar;
import dev.modelorm.internal.boot.mvc.MvcConfiguration;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.AnyNestedCondition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/** Sets up list endpoints and problem details in Spring MVC. An application only ever names this class to exclude it. */
@AutoConfiguration(after = {OrmAutoConfiguration.class, SliceConfiguration.class})
@Conditional(OrmWebAutoConfiguration.InApplicationOrSlice.class)
public final class OrmWebAutoConfiguration {

    OrmWebAutoConfiguration() {}

    /** Runs without a web server too, so that a wrong key is found in any application. */
    @Bean
    @Lazy(false)
    InitializingBean ormWebPropertiesCheck(Environment environment) {
        return () -> WebRegistrar.read(environment);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = MvcConfiguration.DISPATCHER)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @Import(WebRegistrar.class)
    static final class Mvc {}

    static final class InApplicationOrSlice extends AnyNestedCondition {

        InApplicationOrSlice() {
            super(ConfigurationPhase.REGISTER_BEAN);
        }

        @ConditionalOnBean(ModelManager.class)
        static final class Application {}

        @ConditionalOnBean(SliceConfiguration.class)
        static final class Slice {}
    }
}
