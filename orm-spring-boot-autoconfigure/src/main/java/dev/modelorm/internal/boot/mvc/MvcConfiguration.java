package dev.modelorm.internal.boot.mvc;

import dev.modelorm.ModelManager;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.PathVariableMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ServletModelAttributeMethodProcessor;

/** Lets a controller's arguments be models, and guards what a request may set in them. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = MvcConfiguration.DISPATCHER)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public final class MvcConfiguration {

    /** The class whose presence shows that the application has Spring MVC. */
    public static final String DISPATCHER = "org.springframework.web.servlet.DispatcherServlet";

    @Bean
    static BeanPostProcessor ormArgumentResolvers() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof RequestMappingHandlerAdapter adapter && adapter.getArgumentResolvers() != null) {
                    adapter.setArgumentResolvers(adapter.getArgumentResolvers().stream()
                            .flatMap(MvcConfiguration::forModels)
                            .toList());
                }
                return bean;
            }
        };
    }

    private static Stream<HandlerMethodArgumentResolver> forModels(HandlerMethodArgumentResolver usual) {
        if (usual.getClass() == ServletModelAttributeMethodProcessor.class) {
            return Stream.of(new FormBinding(usual));
        }
        return usual instanceof PathVariableMethodArgumentResolver
                ? Stream.of(new ModelPathVariables(usual), usual)
                : Stream.of(usual);
    }

    /** First, since the converter that is added last wins, and that should be the application's. */
    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    WebMvcConfigurer ormModelConversion(ObjectProvider<ModelManager> models) {
        return new WebMvcConfigurer() {
            @Override
            public void addFormatters(FormatterRegistry registry) {
                registry.addConverter(new ModelConverter(models));
            }
        };
    }

    @Bean
    @ConditionalOnClass(name = "com.fasterxml.jackson.databind.ObjectMapper")
    OlderJacksonGuard ormOlderJacksonGuard() {
        return new OlderJacksonGuard();
    }
}
