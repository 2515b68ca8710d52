package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.Role;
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

    private final Map<Attribute, List<@Nullable Expression>> expressions = new LinkedHashMap<>();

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
        for (Attribute column : columns) {
            if (!requests.expressions.containsKey(column) && state.expression(column) != null) {
                Expression original = state.notes().originalExpression(model, column);
                if (original != null || hasValueToUpdate(model, column)) {
                    requests.expressions
                            .computeIfAbsent(column, unused -> new ArrayList<>())
                            .add(original);
                }
            }
            requests.queue(column, state.expression(column));
        }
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

    /** The columns that are to be written several times, with their expressions. A null at the head is the field's value. */
    public Map<Attribute, List<@Nullable Expression>> successiveExpressions(Model model) {
        List.copyOf(expressions.keySet())
                .forEach(column -> queue(column, ModelState.of(model).expression(column)));
        Map<Attribute, List<@Nullable Expression>> several = new LinkedHashMap<>(expressions);
        several.values().removeIf(queued -> queued.size() < 2);
        return several;
    }

    /** Whether the field has an unsaved value, which a hook's expression may build on once it is stored. */
    private static boolean hasValueToUpdate(Model model, Attribute column) {
        @Nullable Object[] stored = ModelState.of(model).stored;
        return !column.is(Role.KEY)
                && !column.is(Role.INSERT_ONLY)
                && (stored == null ? column.get(model) != null : !column.holds(model, stored[column.index()]));
    }

    /** Two equal expressions both count, as two increments do. A plain value voids the ones before it. */
    @SuppressWarnings("ReferenceEquality")
    private void queue(Attribute column, @Nullable Expression expression) {
        if (expression == null) {
            expressions.remove(column);
            return;
        }
        List<@Nullable Expression> queued = expressions.computeIfAbsent(column, unused -> new ArrayList<>());
        if (queued.isEmpty() || queued.get(queued.size() - 1) != expression) {
            queued.add(expression);
        }
    }
}
