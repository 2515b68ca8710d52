package dev.modelorm.autoconfigure;

import dev.modelorm.internal.write.Notifier;
import dev.modelorm.model.Model;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.PayloadApplicationEvent;
import org.springframework.context.event.ApplicationListenerMethodAdapter;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.GenericApplicationListener;
import org.springframework.context.event.GenericApplicationListenerAdapter;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.core.ResolvableType;

/** Publishes events to the application, and knows which of them its listeners wait for. Thread-safe. */
final class ContextAudience implements Notifier.Audience {

    private record Kind(Class<?> event, Class<?> model) {}

    /** Listeners are added while the application starts, so an answer holds only for their number at the time. */
    private record Answer(int listeners, boolean heard) {}

    private final ApplicationContext context;
    private final Map<Kind, Answer> answers = new ConcurrentHashMap<>();

    ContextAudience(ApplicationContext context) {
        this.context = context;
    }

    @Override
    public boolean hears(Class<?> event, Class<? extends Model> model) {
        if (!(context instanceof AbstractApplicationContext known) || context.getParent() != null) {
            return true;
        }
        Collection<ApplicationListener<?>> listeners = known.getApplicationListeners();
        Kind kind = new Kind(event, model);
        Answer answer = answers.get(kind);
        if (answer == null || answer.listeners() != listeners.size()) {
            List<ApplicationListener<?>> all = List.copyOf(listeners);
            answer = new Answer(all.size(), all.stream().anyMatch(listener -> waitsFor(listener, kind)));
            answers.put(kind, answer);
        }
        return answer.heard();
    }

    @Override
    public void publish(Object event) {
        context.publishEvent(event);
    }

    /** Frameworks have listeners for every event there is, which would put each save into a transaction. */
    private static boolean waitsFor(ApplicationListener<?> listener, Kind kind) {
        GenericApplicationListener typed = listener instanceof GenericApplicationListener generic
                ? generic
                : new GenericApplicationListenerAdapter(listener);
        return typed.supportsEventType(ResolvableType.forClassWithGenerics(
                        PayloadApplicationEvent.class, ResolvableType.forClassWithGenerics(kind.event(), kind.model())))
                && (listener instanceof ApplicationListenerMethodAdapter
                        || !typed.supportsEventType(ResolvableType.forClass(ContextRefreshedEvent.class)));
    }
}
