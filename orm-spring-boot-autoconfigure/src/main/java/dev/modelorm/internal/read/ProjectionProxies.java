package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.data.projection.SpelAwareProxyProjectionFactory;

/** Spring Data's proxies for one interface, whose getters the library answers. Thread-safe once it is filled. */
final class ProjectionProxies extends SpelAwareProxyProjectionFactory {

    private final Class<?> projection;
    private final Map<Method, Function<Object, @Nullable Object>> getters = new HashMap<>();

    ProjectionProxies(Class<?> projection, @Nullable BeanFactory beans) {
        this.projection = projection;
        setBeanClassLoader(projection.getClassLoader());
        if (beans != null) {
            setBeanFactory(beans);
        }
    }

    void answer(ProjectionClass.Member member, Function<Object, @Nullable Object> fromSource) {
        getters.put(requireNonNull(member.getter()), fromSource);
    }

    Object over(Object source) {
        return createProjection(projection, source);
    }

    @Override
    protected MethodInterceptor postProcessAccessorInterceptor(MethodInterceptor usual, Object source, Class<?> type) {
        MethodInterceptor own = call -> {
            Function<Object, @Nullable Object> getter = type == projection ? getters.get(call.getMethod()) : null;
            return getter != null ? getter.apply(source) : usual.invoke(call);
        };
        return super.postProcessAccessorInterceptor(own, source, type);
    }
}
