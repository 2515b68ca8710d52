package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.event.Change;
import dev.modelorm.event.ModelChanged;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Marker;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.mapping.ValueCollection.Entry;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.model.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gathers what one write changes of one model, for a {@link ModelChanged}. */
final class ChangeLog {

    private final Model model;
    private final ModelType type;
    private final List<Attribute> setByHand;
    private final Map<String, Change> changes = new LinkedHashMap<>();
    private final Map<String, Change> beside = new LinkedHashMap<>();
    private @Nullable Object @Nullable [] before;

    ChangeLog(Model model, ModelType type) {
        this.model = model;
        this.type = type;
        this.before = ModelState.of(model).stored();
        this.setByHand = type.attributes().stream()
                .filter(attribute -> (attribute.isStamp() || attribute.is(Role.KEY))
                        && Changes.isChanged(model, ModelState.of(model), attribute))
                .toList();
    }

    /** Whether the application gave this key or stamp its value, even if the write went on to round it. */
    boolean wasSetByHand(Attribute attribute) {
        return setByHand.contains(attribute);
    }

    /** The row as the database has it, which may be newer than the model knows. */
    void startFrom(@Nullable Object[] row) {
        before = type.attributes().stream()
                .map(attribute -> attribute.snapshot(row[attribute.index()]))
                .toArray();
    }

    /** Notes those of the written columns whose stored value has changed. */
    void addChangedColumns(Predicate<Attribute> written) {
        addColumns(written, ModelState.of(model).stored());
    }

    /** Notes the values that these columns had in a row that is about to be removed. */
    void addRemovedColumns(Predicate<Attribute> columns) {
        addColumns(columns, null);
    }

    private void addColumns(Predicate<Attribute> written, @Nullable Object @Nullable [] after) {
        for (Property property : type.properties()) {
            if (property.embedding() == null
                    && property.attributes().stream()
                            .anyMatch(part -> written.test(part)
                                    && !part.matches(
                                            valueIn(after, part),
                                            before == null ? null : known(before[part.index()])))) {
                changes.put(
                        property.name(),
                        new Change(
                                property.join(part -> valueIn(before, part)),
                                property.join(part -> valueIn(after, part))));
            }
        }
    }

    void add(ValueCollection collection, List<Entry> former, @Nullable List<Entry> present) {
        if (!collection.isSame(former, requireNonNullElse(present, List.of()))) {
            beside.put(
                    collection.name(),
                    new Change(
                            before == null ? null : collection.frozen(former),
                            present == null ? null : collection.frozen(present)));
        }
    }

    void add(Relation links, List<Object> former, @Nullable List<Object> present) {
        if (!former.equals(requireNonNullElse(present, List.of()))) {
            beside.put(links.name(), new Change(before == null ? null : former, present));
        }
    }

    /** Empty for an update that changed nothing after all. */
    Optional<ModelChanged<Model>> event(ModelChanged.Kind kind) {
        changes.putAll(beside);
        return (kind == ModelChanged.Kind.UPDATED && changes.isEmpty())
                ? Optional.empty()
                : Optional.of(new ModelChanged<>(model, kind, changes));
    }

    private static @Nullable Object valueIn(@Nullable Object @Nullable [] row, Attribute attribute) {
        Object snapshot = row == null ? null : known(row[attribute.index()]);
        return snapshot == null ? null : attribute.restore(snapshot);
    }

    private static @Nullable Object known(@Nullable Object snapshot) {
        return snapshot == Marker.ABSENT ? null : snapshot;
    }
}
