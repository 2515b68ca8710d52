package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the saves that hooks started have asked of a model whose own save had begun. It ends with that save. */
public final class Requests {

    private final List<Attribute> columns = new ArrayList<>();
    private final List<ValueCollection> collections = new ArrayList<>(0);

    private final Map<Attribute, List<Expression>> expressions = new LinkedHashMap<>();

    private final List<Runnable> followUps = new ArrayList<>(0);

    Requests() {}

    /** Null if no inner save has asked for anything. */
    public static @Nullable Requests of(Model model) {
        return ModelState.of(model).requests();
    }

    /** Notes what an inner save would have written. */
    public static void add(Model model, List<Attribute> columns, List<ValueCollection> collections) {
        ModelState state = ModelState.of(model);
        Requests requests = state.openRequests();
        columns.forEach(column -> requests.queue(column, state.expression(column)));
        columns.stream().filter(column -> !requests.include(column)).forEach(requests.columns::add);
        collections.stream().filter(values -> !requests.include(values)).forEach(requests.collections::add);
    }

    /** Notes work that needs the row of a model that is being inserted. */
    public static void followUp(Model model, Runnable work) {
        ModelState.of(model).openRequests().followUps.add(work);
    }

    public List<Runnable> followUps() {
        return followUps;
    }

    public boolean include(Attribute column) {
        return columns.contains(column);
    }

    public boolean include(ValueCollection collection) {
        return collections.contains(collection);
    }

    /** The columns for which several expressions are to be written, with those in their order. */
    public Map<Attribute, List<Expression>> successiveExpressions(Model model) {
        List.copyOf(expressions.keySet())
                .forEach(column -> queue(column, ModelState.of(model).expression(column)));
        Map<Attribute, List<Expression>> several = new LinkedHashMap<>(expressions);
        several.values().removeIf(queued -> queued.size() < 2);
        return several;
    }

    /** Two equal expressions both count, as two increments do. A plain value voids the ones before it. */
    @SuppressWarnings("ReferenceEquality")
    private void queue(Attribute column, @Nullable Expression expression) {
        if (expression == null) {
            expressions.remove(column);
            return;
        }
        List<Expression> queued = expressions.computeIfAbsent(column, unused -> new ArrayList<>());
        if (queued.isEmpty() || queued.get(queued.size() - 1) != expression) {
            queued.add(expression);
        }
    }
}
