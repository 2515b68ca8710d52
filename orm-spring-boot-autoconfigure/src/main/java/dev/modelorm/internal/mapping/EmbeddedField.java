package dev.modelorm.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.modelorm.model.Model;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A model's field that holds an embedded value. Thread-safe.
 *
 * <p>Other models may share the value, so changing a leaf (one of its columns) puts a new value into the field. Only
 * what a save rounds or stamps is set in place, since the application may go on editing its object.
 */
public final class EmbeddedField {

    /** How changed leaves get into the field. */
    enum Edit {
        /** As a new value. */
        REPLACE,
        /** Into the value that the field holds, if its class allows. */
        IN_PLACE
    }

    /** The leaves that are being set together. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Draft(Model model, @Nullable Object[] leaves) {}

    private final FieldAccessor holder;
    private final Embedding embedding;
    private final int first;

    @SuppressWarnings("ThreadLocalUsage") // two applications in one JVM must share nothing
    private final ThreadLocal<@Nullable Draft> draft = new ThreadLocal<>();

    /** The leaves are the model's attributes from {@code first} on. */
    EmbeddedField(FieldAccessor holder, Embedding embedding, int first) {
        this.holder = holder;
        this.embedding = embedding;
        this.first = first;
    }

    public FieldAccessor holder() {
        return holder;
    }

    public String name() {
        return holder.field().getName();
    }

    public Embedding embedding() {
        return embedding;
    }

    /** The value in a row of the model's attributes. */
    public @Nullable Object valueIn(@Nullable Object[] row) {
        return embedding.join(row, first);
    }

    /** Sets some leaves at once, as the application would: through the field's setter, if there is one. */
    public void callSetter(Model model, Map<Attribute, @Nullable Object> given) {
        @Nullable Object[] leaves = embedding.split(holder.get(model));
        given.forEach((leaf, value) -> leaves[leaf.index() - first] = value);
        holder.callSetter(model, embedding.joinEdited(leaves));
    }

    /** Whether the model has the value, or the nested one, that a leaf is a field of. */
    public boolean encloses(Model model, Attribute leaf) {
        return embedding.encloses(holder.get(model), leaf.index() - first);
    }

    int first() {
        return first;
    }

    /** Runs the work inside an {@link #edit} of each of the fields. */
    static void editAll(List<EmbeddedField> fields, Model model, Edit how, Runnable work) {
        Runnable all = work;
        for (int i = 0; i < fields.size(); i++) {
            EmbeddedField field = fields.get(i);
            Runnable inner = all;
            all = () -> field.edit(model, how, inner);
        }
        all.run();
    }

    /**
     * Collects the leaves that the work sets, and builds the value once at the end. Its constructor might refuse a
     * half-changed state.
     */
    @SuppressWarnings("ReferenceEquality")
    private void edit(Model model, Edit how, Runnable work) {
        Draft outer = draft.get();
        if (outer != null && outer.model() == model) {
            work.run();
            return;
        }
        @Nullable Object[] before = embedding.split(holder.get(model));
        Draft own = new Draft(model, before.clone());
        draft.set(own);
        try {
            work.run();
        } finally {
            draft.set(outer);
        }
        if (!Arrays.equals(before, own.leaves())) {
            holder.set(model, embedding.editInPlace(how == Edit.IN_PLACE ? holder.get(model) : null, own.leaves()));
        }
    }

    Accessor leaf(int position, Field field) {
        return new Accessor() {
            @Override
            @SuppressWarnings("ReferenceEquality")
            public @Nullable Object get(Model model) {
                Draft open = draft.get();
                return (open != null && open.model() == model)
                        ? open.leaves()[position]
                        : embedding.leaf(holder.get(model), position);
            }

            @Override
            public void set(Model model, @Nullable Object value) {
                edit(model, Edit.REPLACE, () -> requireNonNull(draft.get()).leaves()[position] = value);
            }

            /** Does nothing, since {@link ModelType#instantiate} builds the whole value from the row. */
            @Override
            public void init(Model model, @Nullable Object value) {}

            @Override
            public Field field() {
                return field;
            }

            @Override
            public EmbeddedField embedded() {
                return EmbeddedField.this;
            }
        };
    }

    /** Whether the field holds a value. If it does, a null leaf is deliberate. */
    @SuppressWarnings("ReferenceEquality")
    boolean isPresent(Model model) {
        Draft open = draft.get();
        return (open != null && open.model() == model)
                ? Arrays.stream(open.leaves()).anyMatch(Objects::nonNull)
                : holder.get(model) != null;
    }
}
