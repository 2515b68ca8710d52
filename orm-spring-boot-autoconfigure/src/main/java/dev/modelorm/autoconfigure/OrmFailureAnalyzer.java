package dev.modelorm.autoconfigure;

import static java.util.Objects.requireNonNull;

import dev.modelorm.ModelManager;
import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.boot.context.BeanNames;
import dev.modelorm.internal.boot.settings.InvalidSettingException;
import dev.modelorm.internal.mapping.ModelFields;
import dev.modelorm.repository.ModelRepository;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;

/** Reports a wrong setting or a broken model without a stack trace. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class OrmFailureAnalyzer implements FailureAnalyzer {

    private final Environment environment;

    OrmFailureAnalyzer(Environment environment) {
        this.environment = environment;
    }

    @Override
    public @Nullable FailureAnalysis analyze(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InvalidSettingException setting) {
                return setting.analysis();
            }
            if (cause instanceof InvalidModelException) {
                return new FailureAnalysis(
                        cause.getMessage(), "Correct the model or its table, as described above.", cause);
            }
            if (cause.getClass().getSimpleName().equals("DataSourceBeanCreationException")
                    && !environment.containsProperty("spring.datasource.url")) {
                return InvalidSettingException.noDefaultDatabase().analysis();
            }
            if (cause instanceof NoSuchBeanDefinitionException missing
                    && (missing.getBeanType() == ModelManager.class || BeanNames.ORM.equals(missing.getBeanName()))
                    && !(cause instanceof NoUniqueBeanDefinitionException)) {
                return new FailureAnalysis(
                        "There is no ModelManager: the application has no database, or this is a test slice without one.",
                        "Add orm.databases.default, or a DataSource. In a slice such as @WebMvcTest, use a @MockitoBean.",
                        cause);
            }
            if (cause instanceof NoSuchBeanDefinitionException missing
                    && missing.getBeanType() == ModelRepository.class) {
                return missingRepository(missing, requireNonNull(missing.getResolvableType()));
            }
        }
        return null;
    }

    private static FailureAnalysis missingRepository(Throwable cause, ResolvableType wanted) {
        Class<?> model = wanted.getGeneric(0).toClass();
        return new FailureAnalysis(
                "There is no bean " + wanted + ".",
                "Ask for ModelRepository<" + model.getSimpleName() + ", "
                        + ModelFields.keyClass(model).getSimpleName() + ">. If you did, move "
                        + model.getName()
                        + " under the application's package, or add @AutoConfigurationPackage(basePackageClasses = "
                        + model.getSimpleName() + ".class) to a configuration class.",
                cause);
    }
}
