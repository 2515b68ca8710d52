package dev.modelorm.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.modelorm.validation.ValidationErrors;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the library remembers about one model. Arrays are indexed by attribute. Not thread-safe, like the model.
 *
 * <p>Every loaded row has one, so its own fields just fill 32 bytes. What only edited models need is kept apart.
 */
public final class ModelState {

    private static final Tracking[] TRACKINGS = Tracking.values();

    private static final class Extras {
        @Nullable
        Siblings siblings;

        @Nullable
        ValidationErrors errors;

        @Nullable
        Object undoSteps;

        Map<Integer, Expression> expressions = Map.of();

        @Nullable
        Object @Nullable [] seen;

        int accessing = -1;
    }

    public @Nullable Home home;

    /** Snapshots of the row's values; null while the model is fresh. Replaced as a whole, never edited. */
    public @Nullable Object @Nullable [] stored;

    /** Whether this model removed its row. */
    public boolean gone;

    /** The identity map's token from when the row was last read; the model is current while the map still has it. */
    public @Nullable Object readAt;

    /** Whether a save has begun and its statement has not yet run. */
    public boolean saving;

    /** An ordinal, at first that of {@link Tracking#TRACKED}. */
    private byte tracking;

    /** The {@link Siblings}, until there are {@link Extras}, which then hold them. */
    private @Nullable Object rest;

    public boolean isFresh() {
        return stored == null;
    }

    @SuppressWarnings("EnumOrdinal") // never stored
    public Tracking tracking() {
        return TRACKINGS[tracking];
    }

    @SuppressWarnings("EnumOrdinal")
    public void setTracking(Tracking tracking) {
        this.tracking = (byte) tracking.ordinal();
    }

    @Nullable
    Siblings siblings() {
        return rest instanceof Extras extras ? extras.siblings : (Siblings) rest;
    }

    void setSiblings(Siblings siblings) {
        if (rest instanceof Extras extras) {
            extras.siblings = siblings;
        } else {
            rest = siblings;
        }
    }

    /** What the last validation found, if anything. */
    public @Nullable ValidationErrors errors() {
        return rest instanceof Extras extras ? extras.errors : null;
    }

    public void setErrors(@Nullable ValidationErrors errors) {
        if (errors != errors()) {
            extras().errors = errors;
        }
    }

    /** Keeps this model's undo steps alive, so that the journal need not keep the model alive. */
    public @Nullable Object undoSteps() {
        return rest instanceof Extras extras ? extras.undoSteps : null;
    }

    public void setUndoSteps(@Nullable Object undoSteps) {
        extras().undoSteps = undoSteps;
    }

    /** The index of the attribute whose getter or setter is running, which may itself call {@code get} or {@code set}. */
    int accessing() {
        return rest instanceof Extras extras ? extras.accessing : -1;
    }

    void setAccessing(int index) {
        extras().accessing = index;
    }

    /** Replaced as a whole, never edited. */
    public Map<Integer, Expression> expressions() {
        return rest instanceof Extras extras ? extras.expressions : Map.of();
    }

    public void setExpressions(Map<Integer, Expression> expressions) {
        extras().expressions = expressions;
    }

    /** Returns what puts back the expressions, and what {@code onColumnChange} has seen, as they are now. */
    Runnable rememberEdits() {
        @Nullable Object[] seen = seen();
        @Nullable Object[] copy = seen == null ? null : seen.clone();
        Map<Integer, Expression> expressions = expressions();
        return () -> {
            extras().seen = copy == null ? null : copy.clone();
            extras().expressions = expressions;
        };
    }

    public boolean hasSeen(Attribute attribute, @Nullable Object value) {
        return hasSeenAny(attribute) && attribute.matches(value, requireNonNull(seen())[attribute.index()]);
    }

    public boolean hasSeenAny(Attribute attribute) {
        @Nullable Object[] seen = seen();
        return seen != null && seen[attribute.index()] != Marker.ABSENT;
    }

    public void markSeen(ModelType type, Attribute attribute, @Nullable Object value) {
        Extras extras = extras();
        if (extras.seen == null) {
            extras.seen = Marker.allAbsent(type.attributes().size());
        }
        extras.seen[attribute.index()] = attribute.snapshot(value);
    }

    /** Whether anything is known of unsaved values, beyond the fields themselves. */
    public boolean hasEdits() {
        return seen() != null || !expressions().isEmpty();
    }

    /** Drops what is known of an attribute's unsaved value. */
    public void forgetEdit(Attribute attribute) {
        @Nullable Object[] seen = seen();
        if (seen != null) {
            seen[attribute.index()] = Marker.ABSENT;
        }
        setExpression(attribute, null);
    }

    public @Nullable Expression expression(Attribute attribute) {
        return rest instanceof Extras extras && !extras.expressions.isEmpty()
                ? extras.expressions.get(attribute.index())
                : null;
    }

    public void setExpression(Attribute attribute, @Nullable Expression expression) {
        if (expression != null || !expressions().isEmpty()) {
            Map<Integer, Expression> changed = new HashMap<>(expressions());
            changed.compute(attribute.index(), (index, old) -> expression);
            setExpressions(changed);
        }
    }

    /** Snapshots of the unsaved values that {@code onColumnChange} has already returned. */
    private @Nullable Object @Nullable [] seen() {
        return rest instanceof Extras extras ? extras.seen : null;
    }

    private Extras extras() {
        if (rest instanceof Extras extras) {
            return extras;
        }
        Extras extras = new Extras();
        extras.siblings = (Siblings) rest;
        rest = extras;
        return extras;
    }
}
