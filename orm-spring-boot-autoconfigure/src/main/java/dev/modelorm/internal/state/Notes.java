package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.model.Model;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of a model's unsaved values beyond its fields, by attribute index. Immutable. */
final class Notes {

    static final Notes NONE = new Notes(Map.of(), Map.of());

    /**
     * An expression, and a snapshot of the field from when it was set.
     *
     * @param original the application's own, which a hook's may have displaced. One that a hook left in a failed save
     *     does not count, since the hook runs again.
     */
    private record Pending(
            Expression expression,
            @Nullable Object field,
            boolean duringSave,
            @Nullable Expression original) {}

    /** Snapshots of the values that {@code onColumnChange} has already returned. */
    private final Map<Integer, @Nullable Object> seen;

    private final Map<Integer, Pending> expressions;

    private Notes(Map<Integer, @Nullable Object> seen, Map<Integer, Pending> expressions) {
        this.seen = seen;
        this.expressions = expressions;
    }

    boolean hasSeenAny(Attribute attribute) {
        return !seen.isEmpty() && seen.containsKey(attribute.index());
    }

    boolean hasSeen(Attribute attribute, @Nullable Object value) {
        return hasSeenAny(attribute) && attribute.matches(value, seen.get(attribute.index()));
    }

    Notes seeing(Attribute attribute, @Nullable Object value) {
        Map<Integer, @Nullable Object> more = new HashMap<>(seen);
        more.put(attribute.index(), attribute.snapshot(value));
        return new Notes(more, expressions);
    }

    boolean hasExpressions() {
        return !expressions.isEmpty();
    }

    @Nullable
    Expression expression(Model model, Attribute attribute) {
        Pending pending = expressions.isEmpty() ? null : expressions.get(attribute.index());
        return pending != null && attribute.matches(attribute.get(model), pending.field())
                ? pending.expression()
                : null;
    }

    @Nullable
    Expression originalExpression(Model model, Attribute attribute) {
        return expression(model, attribute) == null
                ? null
                : requireNonNull(expressions.get(attribute.index())).original();
    }

    Notes withExpression(Model model, Attribute attribute, Expression expression) {
        ModelState state = ModelState.of(model);
        boolean duringSave = state.saving;
        boolean byHook =
                state.attachment != null && state.attachment.persistence().isWriting();
        Expression original = duringSave ? originalExpression(model, attribute) : byHook ? null : expression;
        Map<Integer, Pending> more = new HashMap<>(expressions);
        more.put(
                attribute.index(),
                new Pending(expression, attribute.snapshot(attribute.get(model)), duringSave, original));
        return new Notes(seen, more);
    }

    Notes withoutExpression(Attribute attribute) {
        return expressions.containsKey(attribute.index()) ? new Notes(seen, less(expressions, attribute)) : this;
    }

    /** Restores an earlier expression after a rollback, unless the application has set another since. */
    Notes withExpressionOf(Notes earlier, Attribute attribute) {
        Pending pending = earlier.expressions.get(attribute.index());
        Pending present = expressions.get(attribute.index());
        if (pending == null || (present != null && !present.duringSave())) {
            return this;
        }
        Map<Integer, Pending> more = new HashMap<>(expressions);
        more.put(attribute.index(), pending);
        return new Notes(seen, more);
    }

    Notes without(Attribute attribute) {
        if (!hasSeenAny(attribute)) {
            return withoutExpression(attribute);
        }
        return new Notes(less(seen, attribute), less(expressions, attribute));
    }

    private static <V extends @Nullable Object> Map<Integer, V> less(Map<Integer, V> all, Attribute attribute) {
        Map<Integer, V> rest = new HashMap<>(all);
        rest.remove(attribute.index());
        return rest.isEmpty() ? Map.of() : rest;
    }
}
