package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.event.ModelSaved;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.model.Model;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Tells save handlers and Spring's listeners of writes. Thread-safe. */
public final class Notifier {

    /** Who would get one kind of event about one model. */
    public enum Interest {
        NONE,
        /**
         * Only catch-all listeners, such as one for {@code Object}. They get the event, but no extra work is done for
         * them.
         */
        OVERHEARING,
        WAITING
    }

    /** Where events go. */
    public interface Audience {

        Interest interestIn(Class<?> event, Class<? extends Model> model);

        void publish(Object event);
    }

    private record Handler(Class<? extends Model> type, String name, Consumer<Model> action) {}

    private final Audience audience;

    private final AtomicReference<List<Handler>> handlers = new AtomicReference<>(List.of());

    public Notifier(Audience audience) {
        this.audience = audience;
    }

    public <T extends Model> void addHandler(Class<T> type, String name, Consumer<? super T> action) {
        Handler added = new Handler(type, name, model -> action.accept(type.cast(model)));
        handlers.updateAndGet(known ->
                Stream.concat(without(known, type, name), Stream.of(added)).toList());
    }

    public boolean removeHandler(Class<? extends Model> type, String name) {
        List<Handler> before =
                handlers.getAndUpdate(known -> without(known, type, name).toList());
        return without(before, type, name).count() < before.size();
    }

    private static Stream<Handler> without(List<Handler> known, Class<?> type, String name) {
        return known.stream()
                .filter(handler -> handler.type() != type || !handler.name().equals(name));
    }

    boolean isHeard(Class<?> event, ModelType type) {
        return interestIn(event, type) == Interest.WAITING;
    }

    Interest interestIn(Class<?> event, ModelType type) {
        if (event == ModelSaved.class) {
            for (Handler handler : requireNonNull(handlers.get())) {
                if (handler.type().isAssignableFrom(type.javaClass())) {
                    return Interest.WAITING;
                }
            }
        }
        return audience.interestIn(event, type.javaClass());
    }

    void saved(RowWrite write) {
        if (write.interest == Interest.NONE) {
            return;
        }
        for (Handler handler : requireNonNull(handlers.get())) {
            if (handler.type().isInstance(write.model)) {
                handler.action().accept(write.model);
            }
        }
        publish(new ModelSaved<>(write.model, write.insert, write.changedProperties));
    }

    void publish(Object event) {
        audience.publish(event);
    }
}
