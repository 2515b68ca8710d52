package dev.modelorm.internal.scope;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the library did to one model in one step, and how to take it back without losing the application's edits. */
public final class Revision extends UndoStep {

    private record Assigned(
            Attribute attribute,
            @Nullable Object before,
            @Nullable Object after,
            boolean wasSetToNull) {}

    private final Model model;
    private final ModelType type;
    private final List<Assigned> assigned = new ArrayList<>(2);
    private @Nullable Object @Nullable [] storedBefore;
    private @Nullable Object @Nullable [] storedAfter;
    private Map<Integer, Expression> expressions = Map.of();
    private @Nullable IdentityMap identities;
    private boolean removed;

    public Revision(Model model, ModelType type) {
        super(ModelAccess.state(model));
        this.model = model;
        this.type = type;
    }

    /** Sets a field on the library's behalf. */
    public void assign(Attribute attribute, @Nullable Object value) {
        assigned.add(new Assigned(attribute, attribute.get(model), value, attribute.isSetToNull(model)));
        attribute.set(model, value);
    }

    public boolean hasAssigned(Attribute attribute) {
        for (Assigned assignment : assigned) {
            if (assignment.attribute() == attribute) {
                return true;
            }
        }
        return false;
    }

    /** Records the row's new values. */
    public void store(@Nullable Object[] snapshots) {
        storedBefore = state.stored;
        storedAfter = snapshots;
        expressions = state.expressions();
        state.stored = snapshots;
    }

    /** Records the row's new values after a write, and keeps the identity map in step. */
    public void store(@Nullable Object[] snapshots, IdentityMap map, boolean inserted) {
        store(snapshots);
        identities = map;
        if (storedBefore != null && !Objects.equals(map.identityOf(storedBefore), map.identityOf(snapshots))) {
            map.remove(storedBefore);
        }
        if (inserted) {
            // It takes the place of any instance of an earlier row with this key.
            map.replaceWith(model);
            map.markCurrent(state);
        } else {
            map.offer(model);
        }
    }

    /** Records that the row is gone. */
    public void remove(IdentityMap map) {
        identities = map;
        removed = true;
        state.gone = true;
        state.readAt = null;
        map.remove(requireNonNull(state.stored));
    }

    @Override
    public void undo() {
        if (storedAfter != null) {
            unstore(storedAfter);
        }
        for (int i = assigned.size() - 1; i >= 0; i--) {
            Assigned assignment = assigned.remove(i);
            Attribute attribute = assignment.attribute();
            if (Objects.equals(attribute.get(model), assignment.after())) {
                attribute.set(model, assignment.before());
                if (state.isFresh() && !assignment.wasSetToNull()) {
                    attribute.forgetNull(model);
                }
                if (state.hasSeen(attribute, assignment.after())) {
                    state.markSeen(type, attribute, assignment.before());
                }
            }
        }
        if (removed) {
            state.gone = false;
        }
        if (identities != null) {
            state.readAt = null;
            identities.offer(model);
        }
        removed = false;
        storedAfter = null;
        identities = null;
    }

    private void unstore(@Nullable Object[] after) {
        @Nullable
        Object[] restored =
                storedBefore == null ? null : requireNonNull(state.stored).clone();
        for (Attribute attribute : type.attributes()) {
            int index = attribute.index();
            if (storedBefore != null && restored != null) {
                if (storedBefore[index] == after[index]) {
                    continue;
                }
                restored[index] = storedBefore[index];
            }
            // What was written is an edit again, and the hook has seen it.
            Object value = attribute.get(model);
            if (identities != null && attribute.matches(value, after[index]) && !state.hasSeenAny(attribute)) {
                state.markSeen(type, attribute, value);
            }
        }
        state.stored = restored;
        if (!expressions.isEmpty()) {
            Map<Integer, Expression> merged = new HashMap<>(expressions);
            merged.putAll(state.expressions());
            state.setExpressions(merged);
        }
    }
}
