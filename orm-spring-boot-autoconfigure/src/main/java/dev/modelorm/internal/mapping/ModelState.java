package dev.modelorm.internal.mapping;

import dev.modelorm.validation.ValidationErrors;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the library remembers about one model. Arrays are indexed by attribute. Not thread-safe, like the model. */
public final class ModelState {

    public @Nullable Home home;

    /** Snapshots of the row's values; null while the model is fresh. Replaced as a whole, never edited. */
    public @Nullable Object @Nullable [] stored;

    public Tracking tracking = Tracking.TRACKED;

    @Nullable
    Siblings siblings;

    /** What the last validation found, if anything. */
    public @Nullable ValidationErrors errors;

    /** Whether this model removed its row. */
    public boolean gone;

    /** The identity map's token from when the row was last read; the model is current while the map still has it. */
    public @Nullable Object readAt;

    /** Keeps this model's undo steps alive, so that the journal need not keep the model alive. */
    public @Nullable Object undoSteps;

    /** Whether a save has begun and its statement has not yet run. */
    public boolean saving;

    /** Replaced as a whole, never edited. */
    public Map<Integer, Expression> expressions = Map.of();

    /** Snapshots of the unsaved values that {@code onColumnChange} has already returned. */
    @Nullable
    Object @Nullable [] seen;

    /** The index of the attribute whose getter or setter is running, which may itself call {@code get} or {@code set}. */
    int accessing = -1;

    public boolean isFresh() {
        return stored == null;
    }

    public boolean hasSeen(Attribute attribute, @Nullable Object value) {
        return seen != null && hasSeenAny(attribute) && attribute.matches(value, seen[attribute.index()]);
    }

    public boolean hasSeenAny(Attribute attribute) {
        return seen != null && seen[attribute.index()] != Marker.ABSENT;
    }

    public void markSeen(ModelType type, Attribute attribute, @Nullable Object value) {
        if (seen == null) {
            seen = Marker.allAbsent(type.attributes().size());
        }
        seen[attribute.index()] = attribute.snapshot(value);
    }

    /** Whether anything is known of unsaved values, beyond the fields themselves. */
    public boolean hasEdits() {
        return seen != null || !expressions.isEmpty();
    }

    /** Drops what is known of an attribute's unsaved value. */
    public void forgetEdit(Attribute attribute) {
        if (seen != null) {
            seen[attribute.index()] = Marker.ABSENT;
        }
        setExpression(attribute, null);
    }

    public @Nullable Expression expression(Attribute attribute) {
        return expressions.isEmpty() ? null : expressions.get(attribute.index());
    }

    public void setExpression(Attribute attribute, @Nullable Expression expression) {
        if (expression != null || !expressions.isEmpty()) {
            Map<Integer, Expression> changed = new HashMap<>(expressions);
            changed.compute(attribute.index(), (index, old) -> expression);
            expressions = changed;
        }
    }
}
