package dev.modelorm.internal.boot.context;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.support.Memo;
import dev.modelorm.internal.write.Notifier;
import dev.modelorm.model.Model;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.PayloadApplicationEvent;
import org.springframework.context.event.AbstractApplicationEventMulticaster;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.GenericApplicationListener;
import org.springframework.context.event.GenericApplicationListenerAdapter;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ReflectionUtils;

/** Publishes events to the application, and knows which of them its listeners wait for. Thread-safe. */
final class ContextAudience implements Notifier.Audience {

    /** Spring's own, cached answer to who would get an event. Where it cannot be asked, everyone is assumed to. */
    private static final @Nullable Method LISTENERS = ReflectionUtils.findMethod(
            AbstractApplicationEventMulticaster.class,
            "getApplicationListeners",
            ApplicationEvent.class,
            ResolvableType.class);

    private final ApplicationContext context;
    private final ApplicationEvent sample;
    private final Supplier<Object> multicaster;
    private final Map<Class<?>, Map<Class<?>, ResolvableType>> types = new ConcurrentHashMap<>();
    private final Map<ApplicationListener<?>, Boolean> specific = new ConcurrentReferenceHashMap<>();
    private volatile boolean started;

    ContextAudience(ApplicationContext context) {
        this.context = context;
        this.sample = new PayloadApplicationEvent<>(context, "");
        this.multicaster =
                Memo.of(() -> context.getBean(AbstractApplicationContext.APPLICATION_EVENT_MULTICASTER_BEAN_NAME));
        if (LISTENERS != null) {
            ReflectionUtils.makeAccessible(LISTENERS);
        }
    }

    @Override
    public Notifier.Interest interestIn(Class<?> event, Class<? extends Model> model) {
        if (LISTENERS == null
                || context.getParent() != null
                || !hasMulticaster()
                || !(multicaster.get() instanceof AbstractApplicationEventMulticaster known)) {
            return Notifier.Interest.WAITING;
        }
        ResolvableType type = types.computeIfAbsent(event, unused -> new ConcurrentHashMap<>())
                .computeIfAbsent(
                        model,
                        unused -> ResolvableType.forClassWithGenerics(
                                PayloadApplicationEvent.class, ResolvableType.forClassWithGenerics(event, model)));
        Collection<?> listeners =
                (Collection<?>) requireNonNull(ReflectionUtils.invokeMethod(LISTENERS, known, sample, type));
        for (Object listener : listeners) {
            if (specific.computeIfAbsent((ApplicationListener<?>) listener, ContextAudience::isSpecific)) {
                return Notifier.Interest.WAITING;
            }
        }
        return listeners.isEmpty() ? Notifier.Interest.NONE : Notifier.Interest.OVERHEARING;
    }

    @Override
    public void publish(Object event) {
        context.publishEvent(event);
    }

    private boolean hasMulticaster() {
        if (!started && context.containsLocalBean(AbstractApplicationContext.APPLICATION_EVENT_MULTICASTER_BEAN_NAME)) {
            started = true;
        }
        return started;
    }

    /** Frameworks have listeners for every event there is, which would put each save into a transaction. */
    private static boolean isSpecific(ApplicationListener<?> listener) {
        GenericApplicationListener typed = listener instanceof GenericApplicationListener generic
                ? generic
                : new GenericApplicationListenerAdapter(listener);
        return listener instanceof ApplicationListenerMethodAdapter
                || !typed.supportsEventType(ResolvableType.forClass(ContextRefreshedEvent.class));
    }
}
