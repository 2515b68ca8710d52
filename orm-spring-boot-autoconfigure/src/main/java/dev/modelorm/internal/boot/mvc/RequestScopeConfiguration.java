package dev.modelorm.internal.boot.mvc;

import dev.modelorm.internal.boot.settings.CoreSettings;
import dev.modelorm.internal.boot.settings.Setting;
import dev.modelorm.internal.jdbc.Telemetry;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.scope.Transactions;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.EnumSet;
import java.util.UUID;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;

/** Gives each servlet request one scope, which its async and error dispatches share. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public final class RequestScopeConfiguration {

    /** Ahead of Spring Security and Spring Session, whose filters may load models. */
    private static final int ORDER = Ordered.HIGHEST_PRECEDENCE + 20;

    @Bean
    FilterRegistrationBean<Filter> ormScopeFilter(
            Transactions transactions, Telemetry telemetry, CoreSettings settings) {
        String attribute = Scope.class.getName() + "." + UUID.randomUUID();
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
            Scope scope = request.getAttribute(attribute) instanceof Scope known ? known : new Scope();
            request.setAttribute(attribute, scope);
            try {
                transactions
                        .scopes()
                        .<IOException, ServletException>dispatch(scope, () -> chain.doFilter(request, response));
            } finally {
                boolean outermost = request.getDispatcherType() == DispatcherType.REQUEST
                        || request.getDispatcherType() == DispatcherType.ASYNC;
                if (outermost && !request.isAsyncStarted()) {
                    telemetry.requestEnded(scope.statements());
                }
            }
        });
        registration.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
        registration.setOrder(ORDER);
        registration.setEnabled(
                settings.general("request-scope").map(Setting::flag).orElse(true));
        return registration;
    }
}
